//! The programs that are known by name. Adding one is adding a row.

/// How one program departs from the SAT competition's conventions.
#[derive(Debug)]
pub(crate) struct Dialect {
    /// The program's file name.
    pub(crate) name: &'static str,
    /// Flags that save needless output. Left out if the user gives any, which they might clash with.
    pub(crate) quiet: &'static [&'static str],
    /// Flags that it cannot do without. Each is a list of spellings, of which the first is added
    /// unless the user has given any.
    pub(crate) needs: &'static [&'static [&'static str]],
    /// Where it takes the formula from, unless the user places `{cnf}`. Nothing means stdin.
    pub(crate) input: Option<&'static str>,
    /// Whether it gives its model only in a file that is named last.
    pub(crate) result_file: bool,
    /// The further arguments with which it writes DRAT to `{proof}`; none if it cannot.
    pub(crate) proof: &'static [&'static str],
    /// Exit codes besides 0 with which it gives up.
    pub(crate) gives_up_with: &'static [i32],
    /// Whether it may reach a limit that the user set without a word.
    pub(crate) gives_up_silently: bool,
    pub(crate) version: Version,
}

/// How to learn a program's version.
#[derive(Debug)]
pub(crate) enum Version {
    /// `--version` prints it, as the first word with a digit after this text.
    Flag(&'static str),
    /// Likewise, but it is printed when the program has no arguments.
    Banner(&'static str),
    /// It does not tell; the package manager may.
    Package,
}

const USUAL: Dialect = Dialect {
    name: "",
    quiet: &[],
    needs: &[],
    input: None,
    result_file: false,
    proof: &[],
    gives_up_with: &[],
    gives_up_silently: false,
    version: Version::Flag(""),
};

/// The programs that can play one part.
#[derive(Debug)]
pub(crate) struct Role {
    /// The part, as messages and flags call it.
    pub(crate) name: &'static str,
    pub(crate) known: &'static [Dialect],
}

#[rustfmt::skip]
pub(crate) const SOLVER: Role = Role { name: "solver", known: &[
    Dialect { name: "kissat", quiet: &["-q"], proof: &["{cnf}", "{proof}"], gives_up_silently: true, ..USUAL },
    Dialect { name: "cadical", quiet: &["-q"], proof: &["{cnf}", "{proof}"], ..USUAL },
    Dialect { name: "minisat", quiet: &["-verb=0"], input: Some("/dev/stdin"), result_file: true, version: Version::Package, ..USUAL },
    Dialect { name: "glucose", quiet: &["-verb=0"], needs: &[&["-model"]], proof: &["-certified", "-certified-output={proof}"], version: Version::Banner("glucose"), ..USUAL },
    Dialect { name: "picosat", proof: &["-R", "{proof}"], ..USUAL },
    Dialect { name: "cryptominisat5", quiet: &["--verb=0"], gives_up_with: &[15], version: Version::Flag("version"), ..USUAL },
    Dialect { name: "clasp", quiet: &["--verbose=0"], gives_up_with: &[1], ..USUAL },
    Dialect { name: "z3", needs: &[&["-dimacs"]], input: Some("-in"), version: Version::Flag("version"), ..USUAL },
    Dialect { name: "sat4j", input: Some("{cnf}"), version: Version::Flag("c version"), ..USUAL },
]};

#[rustfmt::skip]
pub(crate) const COUNTER: Role = Role { name: "counter", known: &[
    Dialect { name: "clasp", needs: &[&["-q", "--quiet"], &["--models=0", "--models", "-n", "0"]], gives_up_with: &[1, 11], ..USUAL },
    Dialect { name: "picosat", needs: &[&["--all"], &["-n"]], ..USUAL },
]};

/// rate needs `-d` to pass over the deletion of unit clauses, as other checkers do by default.
#[rustfmt::skip]
pub(crate) const CHECKER: Role = Role { name: "checker", known: &[
    Dialect { name: "rate", needs: &[&["-d", "--skip-unit-deletions"]], proof: &["{cnf}", "{proof}"], ..USUAL },
]};

impl Role {
    pub(crate) fn dialect(&self, name: &str) -> Option<&'static Dialect> {
        self.known.iter().find(|dialect| dialect.name == name)
    }

    /// The known programs that are on `PATH`.
    pub(crate) fn on_path(&self) -> Vec<&'static str> {
        let names = self.known.iter().map(|dialect| dialect.name);
        names.filter(|name| which::which(name).is_ok()).collect()
    }
}
