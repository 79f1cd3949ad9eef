//! SVG and PDF.
