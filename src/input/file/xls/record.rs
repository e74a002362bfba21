//! The records of an xls stream, and the texts in them.

use crate::input::{
    file::binary::{Fields, utf16_units},
    refusal::Refusal,
};
use encoding_rs::Encoding;

/// A record that holds the rest of the one before it.
const CONTINUE: u16 = 0x003C;

/// How a workbook stores its texts.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(super) enum Strings {
    #[default]
    Unicode,
    Bytes(&'static Encoding),
}

impl Strings {
    /// Windows-1251 unless the file names another Cyrillic code page: programs that write Russian text in this
    /// format often name none, or leave the Western one.
    pub fn in_code_page(page: u16) -> Self {
        Self::Bytes(match page {
            866 => encoding_rs::IBM866,
            10007 => encoding_rs::X_MAC_CYRILLIC,
            20866 => encoding_rs::KOI8_R,
            65001 => encoding_rs::UTF_8,
            _ => encoding_rs::WINDOWS_1251,
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Records<'a>(pub &'a [u8]);

pub(super) struct Record<'a> {
    pub fields: Fields<'a>,
    following: Records<'a>,
}

impl<'a> Records<'a> {
    /// Every run of records has one that ends it, so running out of them means a damaged file.
    pub fn next(&mut self) -> Result<(u16, Record<'a>), Refusal> {
        let mut stream = Fields(self.0);
        let (kind, length) = (stream.u16()?, stream.u16()?);
        let fields = Fields(stream.bytes(length.into())?);
        self.0 = stream.0;
        Ok((kind, Record { fields, following: *self }))
    }
}

impl Record<'_> {
    /// Whether any bytes are left; moves on to the record's continuation if they are there.
    pub fn has_more(&mut self) -> Result<bool, Refusal> {
        while self.fields.0.is_empty() {
            match self.following.clone().next()? {
                (CONTINUE, rest) => *self = rest,
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// A text after its length in two bytes.
    pub fn counted_text(&mut self, strings: Strings) -> Result<String, Refusal> {
        let length = self.fields.u16()?;
        self.text(length, strings)
    }

    pub fn text(&mut self, length: u16, strings: Strings) -> Result<String, Refusal> {
        match strings {
            Strings::Bytes(page) => Ok(page.decode_without_bom_handling(self.fields.bytes(length.into())?).0.into()),
            Strings::Unicode if length == 0 && self.fields.0.is_empty() => Ok(String::new()),
            Strings::Unicode => self.unicode(length.into()),
        }
    }

    fn unicode(&mut self, length: usize) -> Result<String, Refusal> {
        const WIDE: u8 = 1;
        const PHONETIC: u8 = 4;
        const RICH: u8 = 8;
        let mut flags = self.fields.u8()?;
        let runs = if flags & RICH == 0 { 0 } else { usize::from(self.fields.u16()?) };
        let phonetics = if flags & PHONETIC == 0 { 0 } else { self.fields.u32()? as usize };
        let mut units = Vec::with_capacity(length);
        loop {
            let width = if flags & WIDE == 0 { 1 } else { 2 };
            let bytes = self.fields.bytes(((length - units.len()) * width).min(self.fields.0.len()))?;
            match width {
                1 => units.extend(bytes.iter().map(|&byte| u16::from(byte))),
                _ => units.extend(utf16_units(bytes)),
            }
            if units.len() == length {
                break;
            }
            // Each continuation says anew how wide its characters are.
            self.has_more()?;
            flags = self.fields.u8()?;
        }
        self.skip((runs * 4).saturating_add(phonetics))?;
        Ok(String::from_utf16_lossy(&units))
    }

    fn skip(&mut self, mut count: usize) -> Result<(), Refusal> {
        while count > 0 && self.has_more()? {
            count -= self.fields.bytes(count.min(self.fields.0.len()))?.len();
        }
        Ok(())
    }
}
