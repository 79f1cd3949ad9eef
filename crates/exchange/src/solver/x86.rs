//! Lanes in AVX2 registers.
//!
//! The lane types are private to this file, and the only solvers that use them are made below, once
//! the processor is known to have their instructions. Every `unsafe` here rests on that.

use std::{arch::x86_64::*, mem::transmute};

use sudoku_lanes::{Lanes, has_avx2, intrinsic};
use sudoku_puzzle::Board;

use super::{Solver, backtrack::RowSolver, row::Row};

/// A solver for `board` with these lanes, if the processor and the board allow it.
pub(super) fn solver(board: &Board) -> Option<Box<dyn Solver>> {
    if !has_avx2() {
        return None;
    }
    RowSolver::<Narrow>::boxed(board).or_else(|| RowSolver::<Wide>::boxed(board))
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Sixteen words of 16 bits in one register.
#[derive(Clone, Copy)]
struct Narrow(__m256i);

impl Lanes for Narrow {
    intrinsic! {
        fn splat(word: u32) -> Self { Self(_mm256_set1_epi16(word as i16)) }
        fn and(self, b: Self) -> Self { Self(_mm256_and_si256(self.0, b.0)) }
        fn or(self, b: Self) -> Self { Self(_mm256_or_si256(self.0, b.0)) }
        fn xor(self, b: Self) -> Self { Self(_mm256_xor_si256(self.0, b.0)) }
        fn without(self, b: Self) -> Self { Self(_mm256_andnot_si256(b.0, self.0)) }
        fn add(self, b: Self) -> Self { Self(_mm256_add_epi16(self.0, b.0)) }
        fn sub(self, b: Self) -> Self { Self(_mm256_sub_epi16(self.0, b.0)) }
        fn shl(self, n: u32) -> Self { Self(_mm256_sll_epi16(self.0, _mm_cvtsi32_si128(n as i32))) }
        fn shr(self, n: u32) -> Self { Self(_mm256_srl_epi16(self.0, _mm_cvtsi32_si128(n as i32))) }
        fn is_empty(self) -> bool { _mm256_testz_si256(self.0, self.0) == 1 }

        fn others(self) -> Self {
            let mut others = self.swapped::<1>();
            others = others.or(others.or(self).swapped::<2>());
            others = others.or(others.or(self).swapped::<4>());
            others.or(others.or(self).swapped::<8>())
        }
    }
}

impl Row for Narrow {
    const COUNT: usize = 16;
    const IS_ONE_REGISTER: bool = true;

    intrinsic! {
        fn word(&self, lane: usize) -> u32 { transmute::<&__m256i, &[u16; 16]>(&self.0)[lane].into() }
        fn where_empty(self) -> Self { Self(_mm256_cmpeq_epi16(self.0, _mm256_setzero_si256())) }
        fn with_instructions[R](work: impl FnOnce() -> R) -> R { with_avx2(work) }

        fn from_fn(word: impl Fn(usize) -> u32) -> Self {
            Self(transmute::<[u16; 16], __m256i>(std::array::from_fn(|lane| word(lane) as u16)))
        }

        fn swapped[const DISTANCE: usize](self) -> Self {
            Self(match DISTANCE {
                1 => _mm256_or_si256(_mm256_slli_epi32::<16>(self.0), _mm256_srli_epi32::<16>(self.0)),
                2 => _mm256_shuffle_epi32::<0b10_11_00_01>(self.0),
                4 => _mm256_shuffle_epi32::<0b01_00_11_10>(self.0),
                _ => _mm256_permute4x64_epi64::<0b01_00_11_10>(self.0),
            })
        }

        fn count_ones(&self) -> u32 {
            let [a, b, c, d] = transmute::<__m256i, [u64; 4]>(self.0);
            a.count_ones() + b.count_ones() + c.count_ones() + d.count_ones()
        }

        fn lanes_with(self, bit: usize) -> u32 {
            let signs = self.shl(15 - bit as u32).0;
            let (low, high) = (_mm256_castsi256_si128(signs), _mm256_extracti128_si256::<1>(signs));
            _mm_movemask_epi8(_mm_packs_epi16(low, high)) as u32
        }
    }
}

/// Thirty-two words of 32 bits in four registers.
#[derive(Clone, Copy)]
struct Wide([__m256i; 4]);

/// The [`Wide`] whose register `$index` is `$register`.
macro_rules! each {
    ($index:ident => $register:expr) => {
        each!($index => $register, 0 1 2 3)
    };
    ($index:ident => $register:expr, $($value:literal)*) => {
        Wide([$({ let $index: usize = $value; $register }),*])
    };
}

impl Lanes for Wide {
    intrinsic! {
        fn splat(word: u32) -> Self { Self([_mm256_set1_epi32(word as i32); 4]) }
        fn and(self, b: Self) -> Self { each!(i => _mm256_and_si256(self.0[i], b.0[i])) }
        fn or(self, b: Self) -> Self { each!(i => _mm256_or_si256(self.0[i], b.0[i])) }
        fn xor(self, b: Self) -> Self { each!(i => _mm256_xor_si256(self.0[i], b.0[i])) }
        fn without(self, b: Self) -> Self { each!(i => _mm256_andnot_si256(b.0[i], self.0[i])) }
        fn add(self, b: Self) -> Self { each!(i => _mm256_add_epi32(self.0[i], b.0[i])) }
        fn sub(self, b: Self) -> Self { each!(i => _mm256_sub_epi32(self.0[i], b.0[i])) }
        fn shl(self, n: u32) -> Self { each!(i => _mm256_sllv_epi32(self.0[i], Self::splat(n).0[0])) }
        fn shr(self, n: u32) -> Self { each!(i => _mm256_srlv_epi32(self.0[i], Self::splat(n).0[0])) }

        fn is_empty(self) -> bool {
            let halves = self.or(self.swapped::<16>()).0;
            Narrow(_mm256_or_si256(halves[0], halves[1])).is_empty()
        }

        fn others(self) -> Self {
            let mut others = self.swapped::<1>();
            others = others.or(others.or(self).swapped::<2>());
            others = others.or(others.or(self).swapped::<4>());
            others = others.or(others.or(self).swapped::<8>());
            others.or(others.or(self).swapped::<16>())
        }
    }
}

impl Row for Wide {
    const COUNT: usize = 32;

    intrinsic! {
        fn word(&self, lane: usize) -> u32 { transmute::<&[__m256i; 4], &[u32; 32]>(&self.0)[lane] }
        fn where_empty(self) -> Self { each!(i => _mm256_cmpeq_epi32(self.0[i], _mm256_setzero_si256())) }
        fn with_instructions[R](work: impl FnOnce() -> R) -> R { with_avx2(work) }

        fn from_fn(word: impl Fn(usize) -> u32) -> Self {
            Self(transmute::<[u32; 32], [__m256i; 4]>(std::array::from_fn(word)))
        }

        fn swapped[const DISTANCE: usize](self) -> Self {
            each!(i => match DISTANCE {
                1 => _mm256_shuffle_epi32::<0b10_11_00_01>(self.0[i]),
                2 => _mm256_shuffle_epi32::<0b01_00_11_10>(self.0[i]),
                4 => _mm256_permute4x64_epi64::<0b01_00_11_10>(self.0[i]),
                _ => self.0[i ^ (DISTANCE / 8)],
            })
        }

        fn count_ones(&self) -> u32 {
            let mut count = 0;
            for word in transmute::<[__m256i; 4], [u64; 16]>(self.0) {
                count += word.count_ones();
            }
            count
        }

        fn lanes_with(self, bit: usize) -> u32 {
            let mut lanes = 0;
            for (index, signs) in self.shl(31 - bit as u32).0.into_iter().enumerate() {
                lanes |= (_mm256_movemask_ps(_mm256_castsi256_ps(signs)) as u32) << (8 * index);
            }
            lanes
        }
    }
}
