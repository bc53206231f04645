//! One spelling for each character that matters, whichever keyboard typed it.

/// Text with `\n` line ends, ASCII in place of full-width forms, dashes and spaces of all kinds,
/// and no invisible marks.
pub fn normalise(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        match c {
            '\r' if characters.peek() == Some(&'\n') => {}
            '\r' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}' => plain.push('\n'),
            '\0' | '\u{1A}' | '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => {}
            '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}' => plain.push(' '),
            '！'..='～' => plain.extend(char::from_u32(u32::from(c) - 0xFEE0)),
            '‐'..='―' | '−' => plain.push('-'),
            // Japanese input methods type the long vowel mark for a dash.
            'ー' | 'ｰ' if plain.ends_with(|last: char| last.is_ascii_digit()) => plain.push('-'),
            '。' | '·'
                if plain.ends_with(|last: char| last.is_ascii_digit())
                    && characters.peek().is_some_and(|next| next.is_numeric()) =>
            {
                plain.push('.')
            }
            '〜' | '∼' => plain.push('~'),
            '、' => plain.push(','),
            '“' | '”' | '″' => plain.push('"'),
            '’' => plain.push('\''),
            '【' | '〔' => plain.push('['),
            '】' | '〕' => plain.push(']'),
            'μ' => plain.push('µ'),
            '﹪' => plain.push('%'),
            '㎛' => plain.push_str("µm"),
            '㎜' => plain.push_str("mm"),
            '㎝' => plain.push_str("cm"),
            '㎏' => plain.push_str("kg"),
            '㎎' => plain.push_str("mg"),
            '㎥' => plain.push_str("m³"),
            _ => plain.push(c),
        }
    }
    plain
}
