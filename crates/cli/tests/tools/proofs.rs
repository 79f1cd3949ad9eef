//! Certificates, and verdicts that are proved.
