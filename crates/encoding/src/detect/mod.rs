//! Works out the numbering and the shape of somebody else's formula from its clauses.

mod cube;
mod evidence;
mod roles;

use sudoku_dimacs::{Cnf, CnfFile, Model, Var};
use sudoku_puzzle::{BoxShape, Cell, Puzzle, Solution};

use self::{
    cube::{MAX_DETECTED_SIZE, best_cube, cube_by_counters},
    evidence::{Evidence, may_have_lines},
    roles::Groups,
};
use crate::{DecodeError, Hints, Linear, NumberingError, Positional, bare};

/// The start of the comment that takes a detected numbering from `sudoku-run` to `sudoku-decode`.
const COMMENT: &str = "sudoku found";

/// The numbering and the shape that a formula's clauses show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Detected {
    /// Which variable stands for which candidate. All others are helpers.
    pub numbering: Positional,
    /// The box.
    pub box_shape: BoxShape,
}

/// The numbering of `cnf`, as far as `hints` do not give it. With the `puzzle` that it is meant to
/// be, which has to agree with the hints, it may also go column by column.
///
/// ```
/// use sudoku_encoding::{Hints, detect};
///
/// let cells = (1..=4).flat_map(|r| (1..=4).map(move |c| 10 * r + c));
/// let text: String = cells.map(|rc| format!("{rc}1 {rc}2 {rc}3 {rc}4 0\n")).collect();
/// let cnf = sudoku_dimacs::read_cnf_leniently(text.as_bytes())?;
/// assert_eq!(detect(&cnf, &Hints::default(), None)?.numbering.to_string(), "100*r+10*c+v");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn detect(
    cnf: &CnfFile,
    hints: &Hints,
    puzzle: Option<&Puzzle>,
) -> Result<Detected, NumberingError> {
    let evidence = Evidence::new(cnf);
    let by_clauses = match best_cube(cnf, &evidence, hints) {
        Err(NumberingError::Unrecognised) => None,
        cube => Some(Groups::new(cnf, &evidence, cube?)),
    };
    let is_credible = |groups: &Groups<'_>| hints.variables.is_some() || groups.are_credible(hints);
    let groups = by_clauses
        .filter(is_credible)
        .or_else(|| cube_by_counters(cnf, hints).map(|cube| Groups::new(cnf, &evidence, cube)));
    let roles = groups.and_then(|groups| groups.best_roles(hints, puzzle));
    let (numbering, box_shape) = roles.ok_or(NumberingError::Unrecognised)?;
    let numbering = match &hints.variables {
        Some(linear) => numbering.checked(linear)?,
        None => numbering.checked(&format_args!("its numbering, {numbering},"))?,
    };
    Ok(Detected { numbering, box_shape })
}

impl Detected {
    /// What [`detect`] finds, if `cnf` is plainly a Sudoku even to somebody who did not expect one.
    /// Any other formula costs little time.
    pub fn if_plain(cnf: &CnfFile) -> Option<Self> {
        if !may_have_lines(cnf, MAX_DETECTED_SIZE) {
            return None;
        }
        let (evidence, hints) = (Evidence::new(cnf), Hints::default());
        let groups = Groups::new(cnf, &evidence, best_cube(cnf, &evidence, &hints).ok()?);
        let (numbering, box_shape) = groups.best_roles(&hints, None)?;
        (groups.are_plain() && numbering.first > 0).then_some(Self { numbering, box_shape })
    }

    /// The solution in `model`, verified against the rules. A box in `hints` goes before its own.
    pub fn decode(&self, model: &Model, hints: &Hints) -> Result<Solution, DecodeError> {
        let box_shape = hints.box_shape.or(Some(self.box_shape));
        bare::decode_as(self.numbering, model, &Hints { box_shape, ..hints.clone() })
    }

    /// Makes the candidates false that no clause of `cnf` has. An encoder may leave out what the
    /// clues rule out, and a solver then gives those variables any value.
    pub fn clear_unused(&self, cnf: &CnfFile, model: &mut Model) {
        let mut is_used = vec![false; cnf.header().variables as usize + 1];
        cnf.clauses().flatten().for_each(|lit| is_used[lit.var().number() as usize] = true);
        let Positional { size, grids, .. } = self.numbering;
        let cells = (0..grids * size * size).map(Cell::from_index);
        let vars = cells.flat_map(|cell| self.numbering.choices(cell)).map(|(_, var)| var);
        let is_unused = |var: &Var| is_used.get(var.number() as usize) == Some(&false);
        vars.filter(is_unused).for_each(|var| model.set(var.negative()));
    }

    /// A comment, without its `c `, that says all this in the words of the flags.
    pub fn comment(&self) -> String {
        let Self { numbering, box_shape } = self;
        format!("{COMMENT} --box {box_shape} --grids {} --variables {numbering}", numbering.grids)
    }

    /// What the first such comment among `comments` says.
    pub fn from_comments(comments: &[String]) -> Result<Option<Self>, DecodeError> {
        let Some(text) = comments.iter().find_map(|line| line.strip_prefix(COMMENT)) else {
            return Ok(None);
        };
        let read = || match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["--box", box_shape, "--grids", grids, "--variables", linear] => {
                let (box_shape, linear): (BoxShape, Linear) =
                    (box_shape.parse().ok()?, linear.parse().ok()?);
                let shape = Hints::default().shape(box_shape, grids.parse().ok()?).ok()?;
                let numbering = linear.numbering(shape.size(), shape.grids()).ok()?;
                Some(Self { numbering, box_shape })
            }
            _ => None,
        };
        let cause = "it names no numbering".to_owned();
        read().map(Some).ok_or(DecodeError::Damaged { key: "found", cause })
    }
}
