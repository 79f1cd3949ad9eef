//! Picks the `sudoku KEY VALUE` lines out of a file's comments.

use std::{collections::HashMap, fmt::Display, str::FromStr};

use crate::{DecodeError, limits::METADATA_VERSION};

/// The error for a line with `key`.
pub(super) fn damaged(key: &'static str, cause: impl Display) -> DecodeError {
    DecodeError::Damaged { key, cause: cause.to_string() }
}

/// For each key, the values of its lines. Unknown keys are left for later releases.
pub(super) struct Fields<'a>(HashMap<&'a str, Vec<&'a str>>);

impl<'a> Fields<'a> {
    /// The fields of the first block of metadata in `comments`, if it is whole and in a known format.
    pub(super) fn gather(comments: &'a [String]) -> Result<Option<Self>, DecodeError> {
        let mut fields = Self(HashMap::new());
        for line in comments.iter().filter_map(|line| line.trim().strip_prefix("sudoku ")) {
            let (key, value) = line.split_once(' ').unwrap_or((line, ""));
            fields.0.entry(key).or_default().push(value.trim());
            if line == "end" {
                break;
            }
        }
        // Other programs' files may well have a comment that starts with "sudoku".
        if !["format", "numbering", "end"].iter().any(|key| fields.has(key)) {
            return Ok(None);
        }
        match fields.one("format")? {
            0 => Err(damaged("format", "there is no format 0")),
            version if version > METADATA_VERSION => Err(DecodeError::NewerFormat(version)),
            _ if !fields.has("end") => Err(damaged("end", "it is missing")),
            _ => Ok(Some(fields)),
        }
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    /// The value of the only line with `key`.
    pub(super) fn one<T: FromStr<Err: Display>>(
        &self,
        key: &'static str,
    ) -> Result<T, DecodeError> {
        match self.lines(key)? {
            [value] => value.parse().map_err(|cause| damaged(key, cause)),
            _ => Err(damaged(key, "there is more than one")),
        }
    }

    /// The `count` words of all lines with `key`, each as `read` takes it.
    pub(super) fn list<T>(
        &self,
        key: &'static str,
        count: usize,
        mut read: impl FnMut(&str) -> Option<T>,
    ) -> Result<Vec<T>, DecodeError> {
        let words = self.lines(key)?.iter().flat_map(|line| line.split_whitespace());
        let found = words.clone().count();
        if found != count {
            return Err(damaged(key, format_args!("it has {found} entries for {count} cells")));
        }
        let entry = |(word, place): (&str, usize)| {
            read(word).ok_or_else(|| damaged(key, format_args!("entry {place} is not valid")))
        };
        words.zip(1..).map(entry).collect()
    }

    /// The quoted pieces of all lines with `key`, joined.
    pub(super) fn text(&self, key: &'static str) -> Result<String, DecodeError> {
        let piece = |line: &&str| serde_json::from_str::<String>(line);
        let pieces = self.lines(key)?.iter().map(piece);
        pieces.collect::<Result<_, _>>().map_err(|_| damaged(key, "it is not a quoted text"))
    }

    /// The value of each line with `key`. There may be none.
    pub(super) fn all(&self, key: &str) -> &[&'a str] {
        self.0.get(key).map_or(&[], Vec::as_slice)
    }

    fn lines(&self, key: &'static str) -> Result<&[&'a str], DecodeError> {
        self.0.get(key).map(Vec::as_slice).ok_or_else(|| damaged(key, "it is missing"))
    }
}
