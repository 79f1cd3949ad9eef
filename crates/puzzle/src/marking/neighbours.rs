//! The rules that speak of all side neighbours, other than those that a dot or letter exempts.

use super::{
    Setting,
    definition::Definition,
    kinds::dots::{DIFFERENCE, RATIO, XV},
};
use crate::{Cell, Rule, Rules, Value, constraint::Lowering};

pub(super) struct NegativeRule {
    rule: Rule,
    /// The markings that lift the rule from their two cells.
    lifted_by: &'static [&'static Definition],
    /// Whether it forbids two values, given the ratios that the puzzle uses.
    forbids: fn(i64, i64, &[i64]) -> bool,
}

static RULES: [NegativeRule; 3] = [
    NegativeRule {
        rule: Rule::NonConsecutive,
        lifted_by: &[&DIFFERENCE, &RATIO],
        forbids: |a, b, _| a.abs_diff(b) == 1,
    },
    NegativeRule {
        rule: Rule::NegativeRatio,
        lifted_by: &[&DIFFERENCE, &RATIO],
        forbids: |a, b, ratios| ratios.iter().any(|ratio| a == ratio * b || b == ratio * a),
    },
    NegativeRule {
        rule: Rule::NegativeXv,
        lifted_by: &[&XV],
        forbids: |a, b, _| a + b == 5 || a + b == 10,
    },
];

impl NegativeRule {
    /// The side neighbours that it binds, the earlier cell first.
    fn pairs<'a>(&'a self, setting: &'a Setting) -> impl Iterator<Item = [Cell; 2]> + 'a {
        let shape = &setting.shape;
        let cells = (0..shape.grid_cell_count()).map(Cell::from_index);
        cells
            .flat_map(|a| shape.side_neighbours(a).filter(move |&b| a < b).map(move |b| [a, b]))
            .filter(|&pair| !self.lifted_by.iter().any(|kind| setting.has(kind.key, pair)))
    }
}

pub(super) fn in_force(rules: Rules) -> impl Iterator<Item = &'static NegativeRule> {
    RULES.iter().filter(move |negative| rules.contains(negative.rule))
}

pub(super) fn lower(setting: &Setting, lowering: &mut Lowering) {
    for negative in in_force(setting.shape.rules()) {
        let ratios = setting.ratios.clone();
        lowering.begin(negative.rule.name(), None);
        lowering.relate(negative.pairs(setting), move |a, b| !(negative.forbids)(a, b, &ratios));
    }
}

pub(super) fn first_broken(
    setting: &Setting,
    cells: &[Option<Value>],
) -> Option<(Rule, [Cell; 2])> {
    let (ratios, shape) = (&setting.ratios, &setting.shape);
    in_force(setting.shape.rules()).find_map(|negative| {
        let is_broken = |pair: &[Cell; 2]| match pair.map(|cell| cells[cell.index()]) {
            [Some(a), Some(b)] => (negative.forbids)(shape.face(a), shape.face(b), ratios),
            _ => false,
        };
        Some((negative.rule, negative.pairs(setting).find(is_broken)?))
    })
}
