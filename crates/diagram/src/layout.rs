//! Where everything about a state sits in one row of words, so that a choice is taken by one
//! masking pass and all needs are examined by another.
//!
//! The row opens with the set of live choices. Then each need has a **bit field**: a bit for each of
//! its choices that is live, and above these a **flag** that is set while the need is open. Fields
//! do not straddle words, so subtracting their lowest bits works on all those of a word at once.

use sudoku_puzzle::bits;

use crate::{
    cover::{Choice, Cover},
    limits::{Budget, Cause, MAX_WAYS},
    words::{BLOCK, Words},
};

pub(crate) struct Layout {
    /// How many words the set of live choices takes.
    pub(crate) live_words: usize,
    /// The row before any choice.
    pub(crate) start: Vec<u64>,
    /// The flag of every field.
    pub(crate) flags: Words,
    /// The lowest bit of every field.
    pub(crate) lows: Words,
    choice_at: Vec<Choice>,
    /// For each choice, the row of the bits that taking it clears.
    cleared_by: Words,
}

impl Layout {
    pub(crate) fn new(cover: &Cover, budget: &mut Budget) -> Result<Self, Cause> {
        let live_words = cover.choices().len().div_ceil(64);
        let fields = place_fields(cover, 64 * live_words)?;
        let words = fields.last().map_or(0, |field| field.flag / 64 + 1).next_multiple_of(BLOCK);
        let mut layout = Self {
            live_words,
            start: budget.filled(0, words)?,
            flags: Words::zeroed(words, budget)?,
            lows: Words::zeroed(words, budget)?,
            choice_at: budget.filled(Choice::default(), 64 * words)?,
            cleared_by: Words::default(),
        };
        cover.choices().for_each(|choice| bits::insert(&mut layout.start, choice.index()));
        for (need, field) in cover.needs().zip(&fields) {
            (field.low..=field.flag).for_each(|bit| bits::insert(&mut layout.start, bit));
            bits::insert(&mut layout.flags, field.flag);
            bits::insert(&mut layout.lows, field.low);
            layout.choice_at[field.low..field.flag].copy_from_slice(cover.choices_for(need));
        }
        layout.tabulate(cover, &fields, budget)?;
        Ok(layout)
    }

    fn tabulate(
        &mut self,
        cover: &Cover,
        fields: &[Field],
        budget: &mut Budget,
    ) -> Result<(), Cause> {
        let copies = cover.needs().zip(fields).flat_map(|(need, field)| {
            cover.choices_for(need).iter().map(|choice| choice.index()).zip(field.low..)
        });
        let own = cover.choices().map(|choice| (choice.index(), choice.index()));
        let bits_of = sudoku_puzzle::Lists::grouped(cover.choices().len(), own.chain(copies));

        let words = self.start.len();
        self.cleared_by = Words::with_room(cover.choices().len() * words, budget)?;
        for choice in cover.choices() {
            budget.work(64 * words)?;
            let row = self.cleared_by.grow(words);
            let needs = cover.needs_of(choice);
            needs.iter().for_each(|need| bits::insert(row, fields[need.index()].flag));
            let rivals = needs.iter().flat_map(|&need| cover.choices_for(need));
            for rival in rivals.chain(cover.linked_to(choice)) {
                if !bits::contains(row, *rival) {
                    bits_of[rival.index()].iter().for_each(|&bit| bits::insert(row, bit));
                }
            }
        }
        Ok(())
    }

    /// The bits that taking `choice` clears: itself, its conflicts, and the flags of its needs.
    #[inline(always)]
    pub(crate) fn cleared_by(&self, choice: Choice) -> &[u64] {
        &self.cleared_by[choice.index() * self.start.len()..][..self.start.len()]
    }

    /// The choice of the highest bit that is set below `bit` in the `word` at `index`, and that bit.
    #[inline(always)]
    pub(crate) fn choice_below(&self, index: usize, word: u64, bit: usize) -> (Choice, usize) {
        let below = (word & ((1 << bit) - 1) | 1).ilog2() as usize;
        (self.choice_at[64 * index + below], below)
    }
}

/// The positions of a field's ends.
struct Field {
    low: usize,
    flag: usize,
}

/// Lays out the fields from bit `low` on. One too wide for a word means a hopeless diagram.
fn place_fields(cover: &Cover, mut low: usize) -> Result<Vec<Field>, Cause> {
    let place = |need| {
        let ways = cover.choices_for(need).len();
        if low % 64 + ways >= 64 {
            low = low.next_multiple_of(64);
        }
        let field = Field { low, flag: low + ways };
        low = field.flag + 1;
        if ways <= MAX_WAYS { Ok(field) } else { Err(Cause::Memory) }
    };
    cover.needs().map(place).collect()
}
