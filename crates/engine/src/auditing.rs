//! Does somebody else's formula mean the puzzle?

use sudoku_audit::{Audit, AuditError, Intent};
use sudoku_dimacs::CnfFile;

use crate::Engine;

impl Engine {
    /// Proves whether the models of `cnf` are the solutions of a puzzle, and shows why not. If time
    /// runs out, the audit has what was settled by then.
    ///
    /// ```
    /// use sudoku_engine::{Engine, audit::{Intent, Verdict}, dimacs::read_cnf_leniently};
    ///
    /// // Each cell of a 4x4 has a value, and that is all.
    /// let cells = (1..=4).flat_map(|r| (1..=4).map(move |c| 10 * r + c));
    /// let text: String = cells.map(|rc| format!("{rc}1 {rc}2 {rc}3 {rc}4 0\n")).collect();
    /// let cnf = read_cnf_leniently(text.as_bytes())?;
    /// let audit = Engine::default().audit(&cnf, &Intent::default())?;
    /// assert_eq!(audit.findings.verdict(), Verdict::Loose);
    /// assert!(audit.to_string().contains("rows 1 to 4: nothing forbids a value twice"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn audit(&self, cnf: &CnfFile, intent: &Intent) -> Result<Audit, AuditError> {
        sudoku_audit::audit(cnf, intent, self.solver.as_deref(), &self.stop)
    }
}
