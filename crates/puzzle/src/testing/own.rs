//! Random rules of one's own, as text.

use rand::{Rng, seq::IndexedRandom};
use rand_chacha::ChaCha8Rng;

use super::{marked::walk, random_marking};
use crate::{MarkingKind, Shape};

/// A random marking of this `kind`, if it takes more than numbers and cells.
pub(super) fn text(shape: &Shape, kind: MarkingKind, rng: &mut ChaCha8Rng) -> Option<String> {
    let mut writer = Writer { shape, rng };
    let rest = match kind.key() {
        "rule" => writer.expand('T', 4),
        "regex" => writer.expand('P', 3) + " " + &writer.expand('L', 0),
        "table" => writer.expand('R', 0) + " " + &writer.expand('L', 0),
        "automaton" => writer.expand('A', 0),
        "anyof" | "allof" => writer.expand('M', 0),
        _ => return None,
    };
    Some(format!("{kind} {rest}"))
}

struct Writer<'a> {
    shape: &'a Shape,
    rng: &'a mut ChaCha8Rng,
}

impl Writer<'_> {
    /// A text for a `symbol` of the grammar, in which the symbols are capitals. Below this `depth`
    /// only the first choice of those that nest is taken.
    fn expand(&mut self, symbol: char, depth: usize) -> String {
        let choices: &[&str] = match symbol {
            'T' => {
                &["N O N", "N O N O N", "T or T", "(T) and T", "not (T)", "C*C*C*C*C*C*C O C*C*K"]
            }
            'N' => &["C", "K", "N + N", "N - K*N", "(N) * (N)", "N / (N)", "(N) % (N)", "F", "(T)"],
            'F' => &["abs(C - C)", "-N", "min(N, N)", "max(N, N, K)", "sum(N, N)"],
            'P' => &["S", "PP", "PPP", "(P|P)", "(P)*", "(P)+", "(P|)", "(P){1,2}", "(P){2,}"],
            _ => &[],
        };
        let nesting = &choices[..if depth == 0 { choices.len().min(1) } else { choices.len() }];
        let choices = match symbol {
            'O' => &["=", "!=", "<", "<=", ">", ">="],
            'K' => &["0", "1", "2", "3", "6"][..],
            'S' => &[".", ".*", "V", "V?", "[VV]", "[^V]"],
            'R' => &["V V V", "V,V V,V V,V V,V V,V V,V", "V,V,V V,V,V V,V,V V,V,V V,V,V"],
            'A' => &["start=Q accept=Q,Q E E E E E E L", "start=0,1 accept=Q E E E E Q:/>Q L / L"],
            'E' => &["Q:V,V>Q"],
            'Q' => &["0", "1", "2"],
            'M' => &["(X)", "(X) (X)", "(X) (X) (X)"],
            'C' | 'L' => return self.cells(symbol),
            'V' => {
                return self
                    .rng
                    .random_range(self.shape.lowest()..=self.shape.highest())
                    .to_string();
            }
            'X' => return self.marking(),
            _ if nesting.is_empty() => return symbol.to_string(),
            _ => nesting,
        };
        let choice = choices.choose(self.rng).unwrap();
        choice.chars().map(|symbol| self.expand(symbol, depth.saturating_sub(1))).collect()
    }

    fn cells(&mut self, symbol: char) -> String {
        let length = if symbol == 'C' { 1 } else { self.rng.random_range(1..=4) };
        let cells = walk(self.shape, length, self.rng).into_iter();
        cells.map(|cell| self.shape.cell_name(cell)).collect::<Vec<_>>().join(" ")
    }

    fn marking(&mut self) -> String {
        let kind = *MarkingKind::every().collect::<Vec<_>>().choose(self.rng).unwrap();
        let marking = random_marking(self.shape, kind, self.rng);
        marking.map(|it| it.spell(self.shape)).unwrap_or_else(|| self.marking())
    }
}
