//! Looks for models of a formula that break a rule.

use sudoku_dimacs::{Answer, Lit, Model};
use sudoku_puzzle::{Clue, Solution};

use crate::{
    AuditError, Loose,
    implication::Implication,
    judge::{Case, Inquiry},
    missing::{self, Gap},
    premise::{Means, Premise},
    rules::{Half, Kind, Rule, RuleSet},
    statement::{Statement, literal},
    tight::grid,
};

/// The order in which to blame the kinds of rule, after those that the formula states in part.
const KINDS: [Kind; 6] = [
    Kind::Clue,
    Kind::Cell(Half::AtLeast),
    Kind::Cell(Half::AtMost),
    Kind::House(Half::AtMost),
    Kind::House(Half::AtLeast),
    Kind::Link,
];

pub(crate) struct Looseness<'a> {
    case: &'a Case,
    /// The formula.
    premise: Premise<'a>,
    proved: RuleSet,
    /// The proved rules that the premise has as clauses, or as good as.
    stated: RuleSet,
    /// The models found, which each break a rule.
    models: Vec<Model>,
    gaps: Vec<Gap>,
    /// Whether every rule is proved, or is a gap, or would follow if the gaps were filled.
    is_accounted_for: bool,
    /// Our own clauses for the markings, which are looked at once all other rules hold.
    markings: (&'a Statement, &'a [&'a [usize]]),
    implication: Option<Implication<'a>>,
    follow_ups: usize,
}

/// The rules that follow from `premise` by unit propagation.
pub(crate) fn plain_rules(case: &Case, premise: &mut Premise) -> RuleSet {
    let (mut proved, stop) = (case.rules.none(), premise.means.stop);
    for rule in case.rules.all().take_while(|_| !stop.is_set()) {
        let members = case.rules.members(rule);
        let holds = match rule.1 {
            Half::AtLeast => premise.plainly_implies(members),
            Half::AtMost => (1..members.len()).all(|place| {
                let earlier = &members[..place];
                let propagator = &mut premise.propagator;
                propagator
                    .forces(&[members[place]], |it| earlier.iter().all(|&lit| it.is_true(!lit)))
            }),
        };
        if holds {
            proved.insert(rule);
        }
    }
    proved
}

impl<'a> Looseness<'a> {
    pub(crate) fn new(
        case: &'a Case,
        markings: (&'a Statement, &'a [&'a [usize]]),
        means: Means<'a>,
    ) -> Self {
        let mut premise = case.premise(means, |_| true);
        let stated = plain_rules(case, &mut premise);
        let mut proved = stated.clone();
        case.counting.close(&mut proved);
        let is_accounted_for = case.rules.all().all(|rule| proved.has(rule));
        let (models, gaps, implication) = Default::default();
        let follow_ups = case.follow_ups(means);
        Self {
            case,
            premise,
            proved,
            stated,
            models,
            gaps,
            is_accounted_for,
            markings,
            implication,
            follow_ups,
        }
    }

    /// Asks about each rule that is still in doubt, kind by kind.
    fn ask_about_rules(&mut self, conflicts: u32) -> Result<(), AuditError> {
        let Case { rules, counting, kinds, .. } = self.case;
        let mut order = KINDS;
        order.sort_by_key(|kind| !kinds.iter().any(|stated| stated.0 == *kind));
        let mut covered = self.proved.clone();
        self.gaps.clear();
        self.state_proved_rules();
        for kind in order {
            let of_kind = rules.all().filter(|&it| rules.kind(it) == kind && !covered.has(it));
            for rule in of_kind.collect::<Vec<_>>() {
                let clause = self.break_rule(rule, conflicts)?;
                if clause.is_some() || self.proved.has(rule) {
                    covered.insert(rule);
                }
                self.gaps.extend(clause.map(|clause| Gap { rule, clause }));
            }
            counting.close(&mut covered);
        }
        self.is_accounted_for = rules.all().all(|rule| covered.has(rule));
        Ok(())
    }

    /// A clause of `rule` that some model falsifies, unless the rule is proved or stays in doubt.
    fn break_rule(&mut self, rule: Rule, conflicts: u32) -> Result<Option<Vec<Lit>>, AuditError> {
        let rules = &self.case.rules;
        let known = self.models.iter().find_map(|model| rules.broken_clause(rule, model));
        let is_spent = !self.models.is_empty() && self.follow_ups == 0;
        if known.is_some() || self.proved.has(rule) || is_spent || self.premise.means.stop.is_set()
        {
            return Ok(known);
        }
        self.follow_ups -= usize::from(!self.models.is_empty());
        let assumed = match rule.1 {
            Half::AtLeast => rules.members(rule).iter().map(|&lit| !lit).collect(),
            Half::AtMost => vec![self.premise.any_two(rules.members(rule))],
        };
        match self.premise.ask(&assumed, conflicts)? {
            Answer::Satisfiable(model) => self.models.push(model),
            Answer::Unsatisfiable => {
                self.proved.insert(rule);
                self.case.counting.close(&mut self.proved);
                self.state_proved_rules();
            }
            Answer::Unknown => {}
        }
        Ok(self.models.last().and_then(|model| rules.broken_clause(rule, model)))
    }

    /// Tells the solver what counting has shown, which it could not find by itself.
    fn state_proved_rules(&mut self) {
        let rules = &self.case.rules;
        for rule in rules.all().filter(|&rule| self.proved.has(rule) && self.stated.insert(rule)) {
            let members = rules.members(rule);
            match rule.1 {
                Half::AtLeast => self.premise.add(members),
                Half::AtMost => (0..members.len()).for_each(|place| {
                    members[..place]
                        .iter()
                        .for_each(|&it| self.premise.add(&[!it, !members[place]]));
                }),
            }
        }
    }

    pub(crate) fn evidence(&self) -> Result<Option<Loose>, AuditError> {
        let (Case { puzzle, rules, .. }, board) = (self.case, self.case.puzzle.board());
        let marked = self.implication.iter().flat_map(|it| &it.counterexamples).map(|it| &it.model);
        let violation = |model| match Solution::verify(puzzle, grid(puzzle, model).cells().to_vec())
        {
            Err(violation) => Ok((model, violation)),
            Ok(_) => Err(AuditError::WrongEvidence("a solution was taken for none".to_owned())),
        };
        let marked: Vec<_> = marked.map(violation).collect::<Result<_, _>>()?;
        let shown = self.gaps.iter().find_map(|gap| {
            self.models
                .iter()
                .find_map(|it| Some((it, gap.rule, rules.broken_clause(gap.rule, it)?)))
        });
        let (model, (rule, cells), missing) = match (shown, marked.first()) {
            (Some((model, rule, clause)), _) => (
                model,
                missing::breach(self.case, rule, &clause),
                missing::grouped(self.case, &self.gaps),
            ),
            (None, Some((model, first))) => {
                let missing = missing::markings(board, marked.iter().map(|it| &it.1));
                (*model, (first.to_string(), first.cells().to_vec()), missing)
            }
            (None, None) => return Ok(None),
        };
        let mut clauses = self.case.statement.clauses.iter();
        if !clauses.all(|clause| clause.iter().any(|&lit| model.satisfies(lit))) {
            return Err(AuditError::WrongEvidence("a model falsifies a clause".to_owned()));
        }
        let holds = |cell, value| model.satisfies(literal(board, Clue { cell, value }));
        let values = |cell| board.values().filter(|&value| holds(cell, value)).collect();
        let model = board.cells().map(values).collect();
        Ok(Some(Loose { model, rule, cells, missing, is_complete: self.is_finished() }))
    }
}

impl Inquiry for Looseness<'_> {
    fn advance(&mut self, conflicts: u32) -> Result<(), AuditError> {
        if !self.is_accounted_for {
            self.ask_about_rules(conflicts)?;
        }
        let (ours, parts) = self.markings;
        if self.is_accounted_for && self.gaps.is_empty() && !parts.is_empty() {
            self.state_proved_rules();
            let premise = &mut self.premise;
            let implication =
                self.implication.get_or_insert_with(|| Implication::new(ours, parts, premise));
            implication.advance(premise, conflicts, &mut self.follow_ups, &|_| Vec::new())?;
        }
        Ok(())
    }

    fn has_evidence(&self) -> bool {
        !self.gaps.is_empty() || self.implication.iter().any(|it| !it.counterexamples.is_empty())
    }

    fn is_finished(&self) -> bool {
        let are_markings_settled = self.implication.as_ref().is_some_and(Implication::is_finished);
        self.is_accounted_for
            && (!self.gaps.is_empty() || self.markings.1.is_empty() || are_markings_settled)
    }
}
