//! Links to f-puzzles and SudokuPad, which hold a whole puzzle as compressed JSON.

use percent_encoding::percent_decode_str;

use super::{
    lz_string::{Damage, decompress},
    read::{Imported, read},
};
use crate::error::quote;

/// The most characters of JSON in a link. That is room for a 225x225 full of clues, and parsing it
/// takes little more than 100 MB at worst.
const MAX_JSON: usize = 2 << 20;

/// What stands before the payload in a link to each site.
pub(crate) const F_PUZZLES: &str = "https://www.f-puzzles.com/?load=";
pub(crate) const SUDOKUPAD: &str = "https://sudokupad.app/fpuzzles";

/// What `{"` becomes, and so how a payload starts.
const USUAL_START: &str = "N4Ig";
const SITES: [&str; 3] = ["f-puzzles.com", "sudokupad.", "crackingthecryptic.com"];
/// How SudokuPad's own payloads start.
const FOREIGN_STARTS: [&str; 2] = ["scl", "ctc"];
const HOW_TO_EXPORT: &str = "open the puzzle in f-puzzles, choose Export and then Open With Link, \
                             and give that long link, which has ?load=N4Ig in it";

/// What a line of text links to.
enum Target<'a> {
    /// The payload, and whatever follows it on the line.
    Payload(&'a str),
    /// A puzzle in SudokuPad's own format.
    Foreign,
    /// A puzzle that is stored on a server.
    Stored,
}

/// Whether `line` has a link to a puzzle, even one that cannot be read, or is a bare payload.
pub(crate) fn is_link(line: &str) -> bool {
    target(line).is_some()
}

/// The puzzle that the link in `line` holds.
pub(crate) fn read_link(line: &str) -> Result<Imported, String> {
    match target(line) {
        Some(Target::Payload(payload)) => {
            let json = serde_json::from_str(&unpack(payload)?);
            read(&json.map_err(|error| format!("this link holds no f-puzzles JSON: {error}"))?)
        }
        Some(Target::Foreign) => Err(format!(
            "this link is in SudokuPad's own format, which has drawings but no rules; \
             {HOW_TO_EXPORT}"
        )),
        Some(Target::Stored) => Err(format!(
            "this is a short link, which only names a puzzle on a server; {HOW_TO_EXPORT}"
        )),
        None => Err(format!("{} is no f-puzzles link", quote(line))),
    }
}

/// The link that opens the f-puzzles object `json` on a `site`.
pub(crate) fn write_link(site: &str, json: &str) -> Result<String, String> {
    if json.encode_utf16().count() > MAX_JSON {
        return Err(format!("a link holds {MAX_JSON} characters, too few for this puzzle"));
    }
    Ok(format!("{site}{}", lz_str::compress_to_base64(json)))
}

fn target(line: &str) -> Option<Target<'_>> {
    let line = line.trim();
    let Some(site) = SITES.iter().find_map(|site| line.find(site)) else {
        return shortened(line).or_else(|| bare(line.trim_start_matches(['"', '<'])));
    };
    let (_, path) = line[site..].split_once('/').filter(|(host, _)| !host.contains(' '))?;
    let path = path.trim_start_matches("sudoku/");
    let after = |key: &str| path.split_once(key).map(|(_, value)| value);
    if let Some(payload) = after("?load=").or_else(|| after("&load=")) {
        return Some(Target::Payload(payload));
    }
    let name = after("puzzleid=").unwrap_or(path);
    if let Some(payload) = name.strip_prefix("fpuzzles").or_else(|| name.strip_prefix("fpuz")) {
        return Some(Target::Payload(payload));
    }
    let is_named = name.starts_with(|c: char| !c.is_whitespace());
    bare(name).or((is_named && opens_line(&line[..site])).then_some(Target::Stored))
}

/// Whether an address with this text `before` its site is the first thing on its line. A short link
/// further on only says where a title or a puzzle came from.
fn opens_line(before: &str) -> bool {
    !before.contains([' ', '\t', ',', ';'])
}

/// A payload without an address in front of it.
fn bare(text: &str) -> Option<Target<'_>> {
    let starts_payload = |prefix: &&str| {
        text.strip_prefix(*prefix).filter(|payload| payload.starts_with(USUAL_START))
    };
    let own = ["", "fpuzzles", "fpuz"].iter().find_map(starts_payload).map(Target::Payload);
    own.or_else(|| FOREIGN_STARTS.iter().find_map(starts_payload).map(|_| Target::Foreign))
}

/// The site makes its compact links with this service.
fn shortened(line: &str) -> Option<Target<'static>> {
    line.split_once("tinyurl.com/").filter(|(before, _)| opens_line(before)).map(|_| Target::Stored)
}

/// The JSON in a payload. It marks its own end, so whatever follows it is left alone.
fn unpack(payload: &str) -> Result<String, String> {
    let sextet = |byte| match byte {
        b'A'..=b'Z' => Some(byte - b'A'),
        b'a'..=b'z' => Some(byte - b'a' + 26),
        b'0'..=b'9' => Some(byte - b'0' + 52),
        b'+' | b' ' => Some(62),
        b'/' => Some(63),
        _ => None,
    };
    let sextets: Vec<u8> = percent_decode_str(payload).map_while(sextet).collect();
    decompress(&sextets, MAX_JSON).map_err(|damage| match damage {
        Damage::CutShort => "this link is cut short; copy all of it, onto one line".to_owned(),
        Damage::Corrupt => "this link is damaged; copy it again".to_owned(),
        Damage::TooLong => format!("this link unpacks to over {MAX_JSON} characters, the limit"),
    })
}
