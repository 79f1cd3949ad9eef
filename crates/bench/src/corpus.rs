//! Other people's puzzle files. Only their names are kept, since a corpus may be large.

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
};

use sudoku_formats::{ReadOptions, Reader};
use sudoku_puzzle::Puzzle;

use crate::{BenchError, input::Input};

/// The folder of a corpus whose files are counted rather than solved.
const COUNTING: &str = "counting";
/// The folders whose files are checked for uniqueness rather than solved.
const VARIANTS: [&str; 2] = ["variants", "killers"];

#[derive(Debug, Default)]
pub(crate) struct Corpus {
    root: PathBuf,
    /// The files that hold puzzles and nothing else, from the root.
    files: Vec<PathBuf>,
    pub(crate) unreadable: Vec<String>,
}

pub(crate) fn open(root: &Path) -> Result<Corpus, BenchError> {
    let absolute = std::path::absolute(root).map_err(BenchError::at(root))?;
    let mut corpus = Corpus { root: absolute, ..Corpus::default() };
    corpus.add_folder(Path::new(""))?;
    match corpus.files.is_empty() {
        true => Err(BenchError::EmptyCorpus(root.to_owned())),
        false => Ok(corpus),
    }
}

impl Corpus {
    pub(crate) fn to_count(&self) -> impl Iterator<Item = Input> {
        self.inputs(|file| file.starts_with(COUNTING))
    }

    pub(crate) fn to_check(&self) -> impl Iterator<Item = Input> {
        self.inputs(is_variant)
    }

    pub(crate) fn to_solve(&self) -> impl Iterator<Item = Input> {
        self.inputs(|file| !file.starts_with(COUNTING) && !is_variant(file))
    }

    /// The text of a `file` that is more than puzzles.
    pub(crate) fn text(&self, file: &str) -> Option<String> {
        self.root.is_absolute().then(|| fs::read_to_string(self.root.join(file)).ok())?
    }

    fn inputs(&self, wanted: fn(&Path) -> bool) -> impl Iterator<Item = Input> {
        self.files.iter().filter(move |file| wanted(file)).filter_map(|file| self.input(file))
    }

    fn input(&self, file: &Path) -> Option<Input> {
        let (name, path) = (file.display().to_string(), self.root.join(file));
        Some(Input { name, puzzles: puzzles_in(&path)?, path, is_solvable: false })
    }

    /// Hidden entries are left out, and links to folders are not followed.
    fn add_folder(&mut self, folder: &Path) -> Result<(), BenchError> {
        let path = self.root.join(folder);
        let entries = fs::read_dir(&path).and_then(Iterator::collect::<Result<Vec<_>, _>>);
        let mut entries = entries.map_err(BenchError::at(&path))?;
        entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        entries.sort_by_key(fs::DirEntry::file_name);
        for entry in entries {
            let name = folder.join(entry.file_name());
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                self.add_folder(&name)?;
            } else if entry.path().is_file() && puzzles_in(&entry.path()).is_some() {
                self.files.push(name);
            } else {
                self.unreadable.push(name.display().to_string());
            }
        }
        Ok(())
    }
}

fn is_variant(file: &Path) -> bool {
    VARIANTS.iter().any(|folder| file.starts_with(folder))
}

fn puzzles_in(path: &Path) -> Option<Vec<Puzzle>> {
    let entries = Reader::new(File::open(path).ok()?, "corpus", ReadOptions::default());
    entries.map(|entry| Some(entry.ok()?.puzzle)).collect()
}
