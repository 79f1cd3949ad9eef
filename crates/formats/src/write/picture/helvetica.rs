//! How wide text is in Helvetica, which every PDF viewer has and which Arial matches.

/// The widths of the ASCII characters from the space on, in thousandths of the font's size.
const REGULAR: [u16; 95] = [
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];
const BOLD: [u16; 95] = [
    278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667,
    611, 778, 722, 278, 556, 722, 611, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 333, 278, 333, 584, 556, 333, 556, 611, 556, 611, 556, 333, 611, 611, 278, 278, 556,
    278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389, 280, 389, 584,
];
/// The guess for any other character. It is wide, since text that is taken for too narrow overflows.
const OTHER: u16 = 722;
/// From here on most characters are square, as those of Chinese, Japanese and Korean are.
const FIRST_SQUARE: char = '\u{2e80}';

/// The width of `words` in a font of size 1.
pub(crate) fn width(words: &str, is_bold: bool) -> f32 {
    let widths = if is_bold { &BOLD } else { &REGULAR };
    let other = |c| if c < FIRST_SQUARE { OTHER } else { 1000 };
    let of =
        |c: char| widths.get((c as usize).wrapping_sub(' ' as usize)).map_or(other(c), |&it| it);
    words.chars().map(|c| f32::from(of(c))).sum::<f32>() / 1000.0
}

/// `paragraph` in lines that are at most `room` wide in a font of size 1. A longer word is cut.
pub(super) fn wrap(paragraph: &str, room: f32) -> Vec<String> {
    let (mut lines, mut used) = (Vec::<String>::new(), f32::INFINITY);
    for word in paragraph.split_whitespace() {
        let mut fits = used + width(" ", false) + width(word, false) <= room;
        for character in fits.then_some(' ').into_iter().chain(word.chars()) {
            let advance = width(character.encode_utf8(&mut [0; 4]), false);
            match lines.last_mut() {
                Some(line) if fits && used + advance <= room => line.push(character),
                _ => {
                    lines.push(character.into());
                    (used, fits) = (0.0, true);
                }
            }
            used += advance;
        }
    }
    lines
}
