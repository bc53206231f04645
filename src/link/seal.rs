//! What shows that a link has arrived as it was written: `v=1&v=<checksum>&…&end`.
//!
//! The checksum is a second `v` because pages of version 0.1.0 pass over one. Pairs after `end` are
//! not covered, so that `&lang=ja` can be added by hand.

use super::errors::{CHANGED, CUT_SHORT, DAMAGED, NEWER};
use super::pairs::unescape;
use crate::Result;

/// CRC-32 (ISO 3309), with the bits of its polynomial reversed.
const POLYNOMIAL: u32 = 0xEDB8_8320;

/// Of the unescaped paths and values, since hosts and browsers differ in what they escape.
fn checksum(pairs: &mut dyn Iterator<Item = &str>) -> String {
    let mut sum = !0u32;
    for text in pairs.flat_map(|pair| pair.splitn(2, '=')) {
        // No UTF-8 text holds the byte 0xFF, so it parts them.
        for byte in unescape(text).unwrap_or_default().bytes().chain([0xFF]) {
            sum ^= u32::from(byte);
            for _ in 0..8 {
                sum = (sum >> 1) ^ ((sum & 1) * POLYNOMIAL);
            }
        }
    }
    format!("{:08x}", !sum)
}

/// The fragment of some pairs.
pub fn seal(pairs: &[String]) -> String {
    format!("v=1&v={}&{}&end", checksum(&mut pairs.iter().map(String::as_str)), pairs.join("&"))
}

/// A link may take the punctuation of its sentence with it.
fn is_end(part: &str) -> bool {
    part.strip_prefix("end").is_some_and(|rest| rest.bytes().all(|mark| b".,;:!?)".contains(&mark)))
}

/// The pairs of a fragment, if it is whole as far as it lets one tell.
pub fn open(fragment: &str) -> Result<impl Iterator<Item = &str>> {
    let parts = || fragment.split('&').filter(|part| !part.is_empty());
    let mut marks = parts().filter_map(|part| part.strip_prefix("v="));
    match marks.next() {
        None => {}
        Some("1") if parts().any(is_end) => {}
        Some("1" | "") => return Err(CUT_SHORT.error()),
        Some(version) if version.bytes().all(|byte| byte.is_ascii_digit()) => {
            return Err(NEWER.error().always_with("version", version));
        }
        Some(version) => return Err(DAMAGED.error().always_with("part", &format!("v={version}"))),
    }
    let is_pair = |part: &&str| !is_end(part) && !part.starts_with("v=");
    if let Some(written) = marks.find(|mark| *mark != "1")
        && written != checksum(&mut parts().take_while(|part| !is_end(part)).filter(is_pair))
    {
        return Err(CHANGED.error().always_with("checksum", written));
    }
    Ok(fragment.split('&').filter(|part| !part.is_empty()).filter(is_pair))
}

/// Whether `short` is `whole` without its tail, or without one character.
pub fn is_remnant(short: &str, whole: &str) -> bool {
    let (short, whole) = (short.as_bytes(), whole.as_bytes());
    let shared = short.iter().zip(whole).take_while(|(a, b)| a == b).count();
    short.len() < whole.len() && (shared == short.len() || short[shared..] == whole[shared + 1..])
}
