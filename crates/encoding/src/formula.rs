//! A puzzle as a formula. It streams its clauses and never holds them, yet its header is exact.

use sudoku_dimacs::{Amo, ClauseSink, Cnf, Halted, Header, Lit, Model};
use sudoku_puzzle::{Candidates, Clue, Puzzle, Solution, Value};

use crate::{
    ClauseKind, DecodeError, EncodeError, Linear, MAX_CLAUSES, MAX_VARIABLES, Numbering, Options,
    Presolve, Stats,
    clauses::Emitter,
    common_clauses,
    constraints::{self, Encoders},
    marker::Marker,
    metadata,
    positional::{MAX_DECIMAL_SIZE, Positional},
    reading, size,
    variables::Variables,
};

/// A formula whose models, without their helpers, are the solutions of a puzzle.
#[derive(Clone, Debug)]
pub struct Formula {
    puzzle: Puzzle,
    options: Options,
    /// None if presolve has refuted the puzzle.
    variables: Option<Variables>,
    encoders: Encoders,
    marker: Marker,
    forbidden: Vec<Vec<Clue>>,
    stats: Stats,
}

/// What becomes of a formula's models.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Usage {
    /// They may be decoded where neither the formula nor its comments are at hand.
    Standalone,
    /// They are counted, or come back to [`Formula::decode`].
    Internal,
    /// They go to somebody who has numbered the variables so, and would not expect a marker.
    Numbered(Positional),
}

impl Formula {
    /// Presolves and encodes `puzzle`. One without a solution gets an unsatisfiable formula.
    pub fn new(puzzle: &Puzzle, options: Options) -> Result<Self, EncodeError> {
        refuse_if_far_too_open(puzzle)?;
        Self::presolved(puzzle, options, Usage::Standalone)?.within_limits()
    }

    /// The same with the variables that `linear` gives, whatever `options.numbering` says.
    pub fn numbered(
        puzzle: &Puzzle,
        options: Options,
        linear: &Linear,
    ) -> Result<Self, EncodeError> {
        refuse_canvas(puzzle, "--variables")?;
        let numbering = linear.numbering(puzzle.board().size(), puzzle.board().shape().grids())?;
        let options = Options { numbering: Numbering::Dense, ..options };
        refuse_if_far_too_open(puzzle)?;
        let mut formula = Self::presolved(puzzle, options, Usage::Numbered(numbering))?;
        formula.stats.numbering = numbering.to_string();
        formula.within_limits()
    }

    /// Encodes what is left in `candidates`, whatever `options.presolve` says.
    ///
    /// # Panics
    /// If the candidates are for another board.
    pub fn from_candidates(
        puzzle: &Puzzle,
        candidates: Candidates,
        options: Options,
    ) -> Result<Self, EncodeError> {
        Self::until(puzzle, candidates, options, &|| false)
    }

    /// The same, but it fails as if a marking were too large once `should_stop` says so.
    #[doc(hidden)]
    pub fn until(
        puzzle: &Puzzle,
        candidates: Candidates,
        options: Options,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Self, EncodeError> {
        assert_eq!(puzzle.board(), candidates.board(), "candidates of another board");
        let options = resolved(options, puzzle)?;
        Self::of_any_size(puzzle, Some(candidates), options, Usage::Internal, should_stop)?
            .within_limits()
    }

    /// A formula with exactly one model for each solution, for counters that do not project.
    ///
    /// The helpers of "at most one" and the gaps of decimal numbering are free to vary, so it does
    /// without both.
    pub fn for_counting(puzzle: &Puzzle, options: Options) -> Result<Self, EncodeError> {
        let numbering = match options.numbering {
            Numbering::Dense => Numbering::Dense,
            _ => Numbering::Compact,
        };
        let options = Options { amo: Amo::Pairwise, numbering, ..options };
        refuse_if_far_too_open(puzzle)?;
        Self::presolved(puzzle, options, Usage::Internal)?.within_limits()
    }

    /// The size of the formula that [`Formula::new`] gives, even if that is past the limits.
    /// Only a puzzle with markings is refused for its size, since their clauses have to be made.
    pub fn predict(puzzle: &Puzzle, options: Options) -> Result<Stats, EncodeError> {
        Ok(Self::presolved(puzzle, options, Usage::Standalone)?.stats)
    }

    /// Adds the clause "not all of `clues`".
    pub fn forbid(&mut self, clues: &[Clue]) {
        let Some(variables) = &self.variables else { return };
        if clues.iter().all(|&clue| variables.allows(clue)) {
            let open = clues.iter().copied().filter(|&clue| variables.literal(clue).is_some());
            let open: Vec<Clue> = open.collect();
            let cost = if open.is_empty() { size::CONTRADICTION } else { size::ONE_CLAUSE };
            self.stats.add(ClauseKind::Forbidden, 1, cost);
            self.forbidden.push(open);
        }
    }

    /// The literal that says `clue`, unless presolve has fixed its cell or ruled it out.
    pub fn literal(&self, clue: Clue) -> Option<Lit> {
        self.variables.as_ref()?.literal(clue)
    }

    /// Flips literals so that a solver that tries "true" first starts from `guess`, which has an
    /// entry for each cell. Only [`Formula::decode`] undoes this; [`crate::Metadata`] does not.
    pub fn prefer(&mut self, guess: &[Option<Value>]) {
        if let Some(variables) = &mut self.variables {
            variables.prefer(guess);
        }
    }

    /// The solution in `model`, verified against the puzzle's rules and clues.
    pub fn decode(&self, model: &Model) -> Result<Solution, DecodeError> {
        let variables = self.variables.as_ref().ok_or(DecodeError::Refuted)?;
        reading::solution(&self.puzzle, |cell| match variables.candidates.fixed(cell) {
            None => reading::chosen(self.puzzle.board(), cell, variables.of(cell), model),
            fixed => Ok(fixed),
        })
    }

    /// Its exact size.
    pub fn stats(&self) -> Stats {
        self.stats.clone()
    }

    /// The comments, without their `c `, from which [`crate::Metadata`] decodes its models.
    pub fn preamble(&self, layout: &str, title: Option<&str>) -> Vec<String> {
        metadata::write(&self.puzzle, self.variables.as_ref(), self.stats.variables, layout, title)
    }

    /// The `p show` comment that makes a model counter count solutions. It is a single line,
    /// because Ganak, ApproxMC and CryptoMiniSat reject a second one.
    pub fn projection(&self) -> Vec<String> {
        let open = self.variables.iter().flat_map(Variables::open);
        let mut shown: Vec<u32> = open.map(|var| var.number()).collect();
        shown.sort_unstable();
        if shown.is_empty() {
            // Counters disagree on what an empty list means. Without open cells the last variable
            // has a fixed value, so listing it changes no count.
            shown.push(self.header().variables);
        }
        let numbers: String = shown.iter().map(|number| format!("{number} ")).collect();
        vec![format!("p show {numbers}0")]
    }

    fn presolved(puzzle: &Puzzle, options: Options, usage: Usage) -> Result<Self, EncodeError> {
        let options = resolved(options, puzzle)?;
        let candidates = match options.presolve.reasoning() {
            Some(reasoning) => Candidates::presolve(puzzle, reasoning).ok(),
            None => Some(Candidates::all(puzzle.board())),
        };
        Self::of_any_size(puzzle, candidates, options, usage, &|| false)
    }

    fn of_any_size(
        puzzle: &Puzzle,
        candidates: Option<Candidates>,
        options: Options,
        usage: Usage,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Self, EncodeError> {
        let variables = candidates
            .map(|candidates| match usage {
                Usage::Numbered(numbering) => Variables::numbered(candidates, numbering),
                _ => Variables::new(candidates, options.numbering),
            })
            .filter(|variables| puzzle.clues().all(|clue| variables.allows(clue)));
        let stats = match &variables {
            Some(variables) => size::of(puzzle, variables, options),
            None => size::of_refuted(options),
        };
        let (encoders, marker, forbidden) = Default::default();
        let formula =
            Self { puzzle: puzzle.clone(), options, variables, encoders, marker, forbidden, stats };
        Ok(formula.with_markings(should_stop)?.with_marker(usage))
    }

    /// Adds the board's constraints. Their size is found by making their clauses, so a formula
    /// that is too large without them is refused first.
    fn with_markings(self, should_stop: &dyn Fn() -> bool) -> Result<Self, EncodeError> {
        if self.puzzle.board().constraints().is_empty() {
            return Ok(self);
        }
        let mut this = self.within_limits()?;
        if constraints::count_sums(this.puzzle.board()) > 0 {
            this.stats.show_sums(this.options.sums);
        }
        if let Some(variables) = &this.variables {
            this.encoders = Encoders::new(&variables.candidates, this.options.sums, should_stop)?;
            this.encoders.measure(variables, this.options, &mut this.stats, should_stop)?;
        }
        Ok(this)
    }

    fn with_marker(mut self, usage: Usage) -> Self {
        let (Some(variables), Usage::Standalone | Usage::Internal) = (&self.variables, usage)
        else {
            return self;
        };
        let is_positional = variables.positional().is_some();
        let board = self.puzzle.board();
        let is_attached_jigsaw = self.options.attach_jigsaw && board.shape().regions().is_some();
        let needs_attachment = usage == Usage::Standalone
            && self.options.numbering != Numbering::Compact
            && (is_attached_jigsaw || !board.fits_version_1());
        self.marker = match needs_attachment {
            true => Marker::attaching(&metadata::of_puzzle(&self.puzzle)),
            false => Marker::plain(is_positional, variables.last(), self.stats.helpers),
        };
        self.stats.add(ClauseKind::Marker, self.marker.values.len() as u64, size::FIXED_HELPER);
        self
    }

    fn within_limits(self) -> Result<Self, EncodeError> {
        let Stats { variables, clauses, .. } = self.stats;
        if variables <= MAX_VARIABLES && clauses <= MAX_CLAUSES {
            return Ok(self);
        }
        let advice = match self.options {
            Options {
                amo: Amo::Auto | Amo::Product,
                presolve: Presolve::Full,
                numbering: Numbering::Compact,
                ..
            } => "a grid of this size needs more clues",
            _ => "--presolve full --amo product --numbering compact gives a smaller one",
        };
        Err(EncodeError::TooLarge { variables, clauses, advice })
    }
}

impl Cnf for Formula {
    fn header(&self) -> Header {
        Header { variables: self.stats.variables as u32, clauses: self.stats.clauses }
    }

    fn legend(&self) -> Vec<String> {
        self.preamble("", None)
    }

    fn emit(&self, sink: &mut dyn ClauseSink) -> Result<(), Halted> {
        let Some(variables) = &self.variables else { return common_clauses::contradiction(sink) };
        let mut emitter = Emitter::new(variables, &self.marker, self.options, sink);
        emitter.clues(&self.puzzle)?;
        emitter.presolved()?;
        // An attachment is long and says nothing about the puzzle's logic, so it goes to the end.
        if !self.marker.is_attachment {
            emitter.marker()?;
        }
        emitter.cells()?;
        emitter.houses()?;
        emitter.links()?;
        emitter.markings(&self.encoders)?;
        self.forbidden.iter().try_for_each(|clues| emitter.forbidden(clues))?;
        if self.marker.is_attachment { emitter.marker() } else { Ok(()) }
    }
}

/// Refuses at once what would be refused after seconds of presolve. Where the clues leave this many
/// candidates, presolve removes a few in a hundred, so twice the limit is a safe margin. Markings
/// may remove far more, so they get their presolve.
fn refuse_if_far_too_open(puzzle: &Puzzle) -> Result<(), EncodeError> {
    let (board, most) = (puzzle.board(), 2 * MAX_VARIABLES as usize);
    let is_exempt = board.cells().len() * board.size() <= most || board.is_overfull();
    if is_exempt || !board.markings().is_empty() {
        return Ok(());
    }
    match puzzle.open_candidates() {
        Some(count) if count > most && puzzle.clash().is_none() => Err(EncodeError::TooOpen(count)),
        _ => Ok(()),
    }
}

/// Refuses a `numbering` that spells the row and the column, unless the grids are square.
fn refuse_canvas(puzzle: &Puzzle, numbering: &'static str) -> Result<(), EncodeError> {
    if puzzle.board().shape().is_square() { Ok(()) } else { Err(EncodeError::NotSquare(numbering)) }
}

/// `options` with the numbering that `puzzle` gets.
fn resolved(options: Options, puzzle: &Puzzle) -> Result<Options, EncodeError> {
    let size = puzzle.board().size();
    if options.numbering == Numbering::Decimal {
        refuse_canvas(puzzle, "decimal numbering")?;
    }
    match options.numbering.for_size(size) {
        Numbering::Decimal if size > MAX_DECIMAL_SIZE => Err(EncodeError::TooLargeForDecimal(size)),
        numbering => Ok(Options { numbering, ..options }),
    }
}
