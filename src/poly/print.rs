//! Printing, in a form that reads back.

use std::fmt;

use super::Polynomial;
use crate::number::{Integer, push_word};

/// Text goes to the formatter in pieces of about this many bytes.
const PIECE: usize = 1 << 14;

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let mut text = Vec::new();
        for (index, term) in self.terms().enumerate() {
            let scaled = (!self.content.is_one()).then(|| term.coefficient());
            let numerator =
                scaled.as_ref().map_or(term.primitive_coefficient(), |value| value.numerator());
            let denominator = scaled.as_ref().map_or(&Integer::ONE, |value| value.denominator());
            text.extend_from_slice(match (index, numerator.is_negative()) {
                (0, false) => b"",
                (0, true) => b"-",
                (_, false) => b" + ",
                (_, true) => b" - ",
            });
            let start = text.len();
            if numerator.bits() > 1 || !denominator.is_one() {
                numerator.push_magnitude(&mut text);
            }
            if !denominator.is_one() {
                text.push(b'/');
                denominator.push_magnitude(&mut text);
            }
            for (name, exponent) in
                self.ring.variables().iter().zip(term.each_exponent()).filter(|pair| pair.1 > 0)
            {
                if text.len() > start {
                    text.push(b'*');
                }
                text.extend(name.bytes());
                if exponent > 1 {
                    text.push(b'^');
                    push_word(exponent, &mut text);
                }
            }
            if text.len() == start {
                text.push(b'1');
            }
            if text.len() >= PIECE || index + 1 == self.terms.len() {
                f.write_str(str::from_utf8(&text).map_err(|_| fmt::Error)?)?;
                text.clear();
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
