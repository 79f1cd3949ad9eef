//! Embedded CaDiCaL, writing a DRAT proof as it solves.
//!
//! The `cadical` crate links the C functions for proofs, but neither wraps them nor shows its
//! solver's pointer. So this file calls the C interface itself.

use std::ffi::{CString, c_char, c_int, c_void};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use libc::FILE;
use sudoku_dimacs::{Answer, ClauseSink, Cnf, Halted, Lit, Var};

use crate::session::load;
use crate::{Config, Stop};

type Terminate = unsafe extern "C" fn(state: *const c_void) -> c_int;

unsafe extern "C" {
    safe fn ccadical_init() -> *mut c_void;
    fn ccadical_configure(solver: *mut c_void, name: *const c_char) -> c_int;
    fn ccadical_trace_proof(solver: *mut c_void, file: *mut FILE, name: *const c_char) -> c_int;
    fn ccadical_add(solver: *mut c_void, lit: c_int);
    fn ccadical_set_terminate(solver: *mut c_void, state: *const c_void, ask: Option<Terminate>);
    fn ccadical_solve(solver: *mut c_void) -> c_int;
    fn ccadical_vars(solver: *mut c_void) -> c_int;
    fn ccadical_val(solver: *mut c_void, lit: c_int) -> c_int;
    fn ccadical_release(solver: *mut c_void);
}

/// Decides `cnf`, and writes binary DRAT to the file `proof`.
pub(crate) fn solve(
    cnf: &dyn Cnf,
    config: Config,
    proof: &Path,
    stop: &Stop,
) -> io::Result<Answer> {
    let mut tracer = Tracer::new(config, proof, stop)?;
    let answer = load(cnf, &mut tracer, stop).map_or(Answer::Unknown, |()| tracer.solve());
    tracer.flush()?;
    Ok(answer)
}

/// A solver and the file that it writes to. Both pointers are valid until this is dropped.
struct Tracer<'a> {
    solver: *mut c_void,
    file: *mut FILE,
    stop: &'a Stop,
}

impl<'a> Tracer<'a> {
    fn new(config: Config, proof: &Path, stop: &'a Stop) -> io::Result<Self> {
        let (config, proof) =
            (CString::new(config.to_string())?, CString::new(proof.as_os_str().as_bytes())?);
        // SAFETY: both arguments are C strings. With `e`, child processes do not inherit the file.
        let file = unsafe { libc::fopen(proof.as_ptr(), c"we".as_ptr()) };
        if file.is_null() {
            return Err(io::Error::last_os_error());
        }
        let solver = ccadical_init();
        // SAFETY: the solver is new, as both calls require, and they copy the strings.
        unsafe {
            ccadical_configure(solver, config.as_ptr());
            ccadical_trace_proof(solver, file, proof.as_ptr());
        }
        Ok(Self { solver, file, stop })
    }

    fn solve(&self) -> Answer {
        // SAFETY: `self` outlives the call, which is the only one that asks `should_end`.
        let code = unsafe {
            ccadical_set_terminate(self.solver, (&raw const *self).cast(), Some(should_end));
            ccadical_solve(self.solver)
        };
        match code {
            10 => {
                // SAFETY: the solver is valid.
                let vars = (1..=unsafe { ccadical_vars(self.solver) } as u32).map(Var::new);
                // SAFETY: the solver has just found a model.
                let is_true = |lit: Lit| unsafe { ccadical_val(self.solver, lit.to_dimacs()) } > 0;
                let lits = vars.map(Var::positive).map(|lit| if is_true(lit) { lit } else { !lit });
                Answer::Satisfiable(lits.collect())
            }
            20 => Answer::Unsatisfiable,
            _ => Answer::Unknown,
        }
    }

    /// CaDiCaL itself takes no notice of a write that fails.
    fn has_failed(&self) -> bool {
        // SAFETY: the file is open.
        unsafe { libc::ferror(self.file) != 0 }
    }

    fn flush(&self) -> io::Result<()> {
        // SAFETY: the file is open.
        unsafe { libc::fflush(self.file) };
        if self.has_failed() { Err(io::Error::last_os_error()) } else { Ok(()) }
    }
}

/// # Safety
/// `state` has to point to a live [`Tracer`].
unsafe extern "C" fn should_end(state: *const c_void) -> c_int {
    // SAFETY: as the caller promises.
    let tracer = unsafe { &*state.cast::<Tracer<'_>>() };
    (tracer.stop.is_set() || tracer.has_failed()).into()
}

impl ClauseSink for Tracer<'_> {
    fn clause(&mut self, lits: &[Lit]) -> Result<(), Halted> {
        for number in lits.iter().map(|lit| lit.to_dimacs()).chain([0]) {
            // SAFETY: the solver is valid, and no `Lit` is `i32::MIN`.
            unsafe { ccadical_add(self.solver, number) };
        }
        Ok(())
    }
}

impl Drop for Tracer<'_> {
    fn drop(&mut self) {
        // SAFETY: neither is used again, and the solver goes before the file that it writes to.
        unsafe {
            ccadical_release(self.solver);
            libc::fclose(self.file);
        }
    }
}
