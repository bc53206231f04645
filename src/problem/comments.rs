//! JSON as people edit it by hand: with comments, and a comma after the last entry.

/// `text` with spaces in place of those, so that a fault keeps its line and column.
pub fn without_comments(text: &str) -> String {
    let mut bytes = text.as_bytes().to_vec();
    let (mut at, mut comma) = (0, None);
    while at < bytes.len() {
        let rest = &text.as_bytes()[at..];
        let comment = match rest {
            [b'/', b'/', ..] | [b'#', ..] => {
                rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len())
            }
            [b'/', b'*', inner @ ..] => match inner.windows(2).position(|pair| pair == b"*/") {
                Some(length) => length + 4,
                None => break,
            },
            _ => 0,
        };
        bytes[at..at + comment].iter_mut().filter(|byte| **byte != b'\n').for_each(|b| *b = b' ');
        at += comment.max(if rest[0] == b'"' { string_length(rest) } else { 1 });
        match (rest[0], comma) {
            (byte, _) if comment > 0 || byte.is_ascii_whitespace() => continue,
            (b'}' | b']', Some(comma)) => bytes[comma] = b' ',
            _ => {}
        }
        comma = (rest[0] == b',').then_some(at - 1);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Of the string that `bytes` start with, quotes included.
fn string_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while bytes.get(at).is_some_and(|&byte| byte != b'"') {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    at + 1
}
