//! Figures as people read them.

/// `value` with about three significant digits.
pub(crate) fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 4.0);
    format!("{value:.*}", decimals as usize)
}

pub(crate) fn time(seconds: f64) -> String {
    match seconds < 1.0 {
        true => format!("{} ms", figure(seconds * 1e3)),
        false => format!("{} s", figure(seconds)),
    }
}

/// A run that ends before its memory is first sampled has no figure.
pub(crate) fn memory(bytes: u64) -> String {
    match bytes {
        0 => "-".to_owned(),
        _ => format!("{:.0} MB", (bytes as f64 / 1e6).ceil()),
    }
}

pub(crate) fn file_size(bytes: u64) -> String {
    match bytes {
        0 => "-".to_owned(),
        1..1_000_000 => format!("{} kB", figure(bytes as f64 / 1e3)),
        _ => format!("{} MB", figure(bytes as f64 / 1e6)),
    }
}

/// `count` with commas between its thousands.
pub(crate) fn thousands(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", thousands(count / 1000), count % 1000),
    }
}
