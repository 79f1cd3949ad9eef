//! Verdicts that are proved.
