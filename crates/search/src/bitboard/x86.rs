//! Lanes in AVX2 and AVX-512 registers.
//!
//! The lane types are private to this file and only made inside the two functions below, which may
//! only be called when the processor has their instructions. Every `unsafe` here rests on that.

use std::arch::x86_64::*;

use sudoku_lanes::{Lanes, intrinsic};

use super::{Visitor, Words, digits::Digits, walk::walk};

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn walk_avx2(start: &Words, visitor: &mut Visitor<'_>) -> bool {
    walk::<Avx2>(start, visitor)
}

#[target_feature(enable = "avx512f,bmi1,bmi2,popcnt")]
pub(super) fn walk_avx512(start: &Words, visitor: &mut Visitor<'_>) -> bool {
    walk::<Avx512>(start, visitor)
}

/// Eight digits in a vector and the ninth in an ordinary register, which works alongside.
#[derive(Clone, Copy)]
struct Avx2(__m256i, u32);

impl Lanes for Avx2 {
    intrinsic! {
        fn splat(word: u32) -> Self { Self(_mm256_set1_epi32(word as i32), word) }
        fn and(self, b: Self) -> Self { Self(_mm256_and_si256(self.0, b.0), self.1 & b.1) }
        fn or(self, b: Self) -> Self { Self(_mm256_or_si256(self.0, b.0), self.1 | b.1) }
        fn xor(self, b: Self) -> Self { Self(_mm256_xor_si256(self.0, b.0), self.1 ^ b.1) }
        fn without(self, b: Self) -> Self { Self(_mm256_andnot_si256(b.0, self.0), self.1 & !b.1) }
        fn add(self, b: Self) -> Self { Self(_mm256_add_epi32(self.0, b.0), self.1.wrapping_add(b.1)) }
        fn sub(self, b: Self) -> Self { Self(_mm256_sub_epi32(self.0, b.0), self.1.wrapping_sub(b.1)) }
        fn shl(self, n: u32) -> Self { Self(_mm256_sllv_epi32(self.0, Self::splat(n).0), self.1 << n) }
        fn shr(self, n: u32) -> Self { Self(_mm256_srlv_epi32(self.0, Self::splat(n).0), self.1 >> n) }
        fn is_empty(self) -> bool { (_mm256_testz_si256(self.0, self.0) == 1) & (self.1 == 0) }

        fn others(self) -> Self {
            let one = _mm256_shuffle_epi32::<0b10_11_00_01>(self.0);
            let two = _mm256_shuffle_epi32::<0b01_00_11_10>(_mm256_or_si256(self.0, one));
            let three = _mm256_or_si256(one, two);
            let four = _mm256_permute4x64_epi64::<0b01_00_11_10>(_mm256_or_si256(self.0, three));
            let seven = _mm256_or_si256(three, four);
            let eight = _mm256_cvtsi256_si32(_mm256_or_si256(self.0, seven));
            Self(_mm256_or_si256(seven, Self::splat(self.1).0), eight as u32)
        }
    }
}

impl Digits for Avx2 {
    intrinsic! {
        fn load(words: &[u32; 9]) -> Self { Self(_mm256_loadu_si256(words.as_ptr().cast()), words[8]) }

        fn any_zero(self) -> bool {
            let zero = _mm256_cmpeq_epi32(self.0, _mm256_setzero_si256());
            (_mm256_movemask_epi8(zero) != 0) | (self.1 == 0)
        }

        fn store(self) -> [u32; 9] {
            let mut words = [self.1; 9];
            _mm256_storeu_si256(words.as_mut_ptr().cast(), self.0);
            words
        }
    }
}

/// All nine digits in one vector. Candidates in its seven spare lanes are always empty.
#[derive(Clone, Copy)]
struct Avx512(__m512i);

const DIGITS: __mmask16 = 0x1ff;

impl Lanes for Avx512 {
    intrinsic! {
        fn splat(word: u32) -> Self { Self(_mm512_set1_epi32(word as i32)) }
        fn and(self, b: Self) -> Self { Self(_mm512_and_si512(self.0, b.0)) }
        fn or(self, b: Self) -> Self { Self(_mm512_or_si512(self.0, b.0)) }
        fn xor(self, b: Self) -> Self { Self(_mm512_xor_si512(self.0, b.0)) }
        fn without(self, b: Self) -> Self { Self(_mm512_andnot_si512(b.0, self.0)) }
        fn add(self, b: Self) -> Self { Self(_mm512_add_epi32(self.0, b.0)) }
        fn sub(self, b: Self) -> Self { Self(_mm512_sub_epi32(self.0, b.0)) }
        fn shl(self, n: u32) -> Self { Self(_mm512_sllv_epi32(self.0, Self::splat(n).0)) }
        fn shr(self, n: u32) -> Self { Self(_mm512_srlv_epi32(self.0, Self::splat(n).0)) }
        fn is_empty(self) -> bool { _mm512_mask_test_epi32_mask(DIGITS, self.0, self.0) == 0 }

        fn others(self) -> Self {
            let one = _mm512_shuffle_epi32::<0b10_11_00_01>(self.0);
            let two = _mm512_shuffle_epi32::<0b01_00_11_10>(_mm512_or_si512(self.0, one));
            let three = _mm512_or_si512(one, two);
            let quad = _mm512_or_si512(self.0, three);
            let next = _mm512_shuffle_i32x4::<0b00_11_10_01>(quad, quad);
            let after = _mm512_shuffle_i32x4::<0b01_00_11_10>(quad, quad);
            let last = _mm512_shuffle_i32x4::<0b10_01_00_11>(quad, quad);
            Self(_mm512_or_si512(_mm512_or_si512(three, next), _mm512_or_si512(after, last)))
        }
    }
}

impl Digits for Avx512 {
    intrinsic! {
        fn load(words: &[u32; 9]) -> Self { Self(_mm512_maskz_loadu_epi32(DIGITS, words.as_ptr().cast())) }
        fn any_zero(self) -> bool { _mm512_mask_testn_epi32_mask(DIGITS, self.0, self.0) != 0 }

        fn store(self) -> [u32; 9] {
            let mut words = [0; 16];
            _mm512_storeu_si512(words.as_mut_ptr().cast(), self.0);
            std::array::from_fn(|digit| words[digit])
        }
    }
}
