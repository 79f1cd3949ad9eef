//! The techniques, with their names and their lowest ratings.

use std::{fmt, str::FromStr};

use crate::Rating;

macro_rules! techniques {
    ($($variant:ident $name:literal $tenths:literal,)*) => {
        /// A way to make progress. It reads and shows as its key, such as `x-wing`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Technique {
            $(#[doc = $name] $variant,)*
        }

        impl Technique {
            /// Every technique, the easiest first.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// What players call it, such as `X-wing`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The lowest rating that a step of this technique has.
            pub fn rating(self) -> Rating {
                Rating::from_tenths(match self { $(Self::$variant => $tenths,)* })
            }
        }
    };
}

techniques! {
    FullHouse "Full house" 10,
    HiddenSingle "Hidden single" 12,
    Marking "Marking" 16,
    DirectPointing "Direct pointing" 17,
    DirectClaiming "Direct claiming" 19,
    DirectHiddenPair "Direct hidden pair" 20,
    NakedSingle "Naked single" 23,
    InniesAndOuties "Innies and outies" 24,
    DirectHiddenTriple "Direct hidden triple" 25,
    Pointing "Pointing" 26,
    Claiming "Claiming" 28,
    CommonPeer "Common peer" 29,
    NakedPair "Naked pair" 30,
    MarkingAndHouse "Marking and house" 31,
    XWing "X-wing" 32,
    HiddenPair "Hidden pair" 34,
    NakedTriple "Naked triple" 36,
    Swordfish "Swordfish" 38,
    HiddenTriple "Hidden triple" 40,
    XyWing "XY-wing" 42,
    XyzWing "XYZ-wing" 44,
    UniqueRectangle "Unique rectangle" 45,
    UniqueLoop "Unique loop" 46,
    NakedQuad "Naked quad" 50,
    Jellyfish "Jellyfish" 52,
    HiddenQuad "Hidden quad" 54,
    Contradiction "Contradiction" 55,
    Bug "BUG" 56,
    AlignedPairExclusion "Aligned pair exclusion" 62,
    XCycle "X-cycle" 65,
    YCycle "Y-cycle" 65,
    XChain "X-chain" 66,
    BidirectionalCycle "Bidirectional cycle" 70,
    ForcingChain "Forcing chain" 70,
    AlignedTripletExclusion "Aligned triplet exclusion" 75,
    Nishio "Nishio" 75,
    MultipleChains "Multiple chains" 80,
    DynamicChain "Dynamic chain" 85,
    DynamicChainPlus "Dynamic chain plus" 90,
    NestedChain "Nested chain" 95,
}

impl Technique {
    /// The highest rating of its usual steps. Long chains and loops are rated higher still.
    pub fn usual_ceiling(self) -> Rating {
        self.rating().plus(match self {
            Self::HiddenSingle
            | Self::UniqueRectangle
            | Self::XCycle
            | Self::YCycle
            | Self::XChain => 3,
            Self::UniqueLoop | Self::Bug | Self::BidirectionalCycle | Self::ForcingChain => 5,
            Self::Nishio | Self::MultipleChains | Self::DynamicChain | Self::Contradiction => 9,
            Self::Marking
            | Self::InniesAndOuties
            | Self::MarkingAndHouse
            | Self::DynamicChainPlus => 14,
            Self::NestedChain => 30,
            _ => 0,
        })
    }

    /// Whether it only applies where there are markings, or rules that act as they do.
    pub fn needs_markings(self) -> bool {
        matches!(self, Self::Marking | Self::InniesAndOuties | Self::MarkingAndHouse)
    }

    /// Whether it only holds in a puzzle that has one solution.
    pub fn needs_uniqueness(self) -> bool {
        matches!(self, Self::UniqueRectangle | Self::UniqueLoop | Self::Bug)
    }
}

fn key(name: &str) -> String {
    name.trim().to_lowercase().replace([' ', '_'], "-")
}

impl fmt::Display for Technique {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&key(self.name()))
    }
}

/// A word that names no technique.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is no technique; there are {keys}", keys = all_keys())]
pub struct UnknownTechnique(String);

fn all_keys() -> String {
    Technique::ALL.iter().map(Technique::to_string).collect::<Vec<_>>().join(", ")
}

impl FromStr for Technique {
    type Err = UnknownTechnique;

    /// Reads the key or the name, in upper or lower case.
    fn from_str(text: &str) -> Result<Self, UnknownTechnique> {
        let named = Self::ALL.iter().find(|it| key(it.name()) == key(text));
        named.copied().ok_or_else(|| UnknownTechnique(text.to_owned()))
    }
}
