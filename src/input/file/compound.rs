//! The container of an xls file, and of an xlsx file that has a password: [MS-CFB].

use super::binary::{Fields, utf16};
use crate::input::refusal::Refusal;

/// Numbers from this one up end a chain or mark a free sector.
const NO_SECTOR: u32 = 0xFFFF_FFFA;
/// A shorter stream is kept in small sectors, inside the root's stream.
const SMALL_STREAM: usize = 4096;
const SMALL_SECTOR: usize = 64;
const NO_ENTRY: u32 = u32::MAX;

pub(super) struct Compound<'a> {
    sectors: Sectors<'a>,
    directory: Vec<u8>,
    small_links_start: u32,
}

/// Sectors of one size, and for each the number of the next in its stream.
struct Sectors<'a> {
    bytes: &'a [u8],
    size: usize,
    links: Vec<u32>,
}

struct Entry {
    name: String,
    siblings: [u32; 2],
    child: u32,
    start: u32,
    size: usize,
}

impl<'a> Compound<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Refusal> {
        let mut header = Fields(bytes);
        let size = match header.skip(30)?.u16()? {
            power @ (9 | 12) => 1 << power,
            _ => return Err(Refusal::Damaged),
        };
        let (directory_start, small_links_start) = (header.skip(16)?.u32()?, header.skip(8)?.u32()?);
        let mut more = header.skip(4)?.u32()?;
        let mut link_sectors: Vec<u32> = numbers(header.skip(4)?.bytes(109 * 4)?).collect();
        let mut sectors = Sectors { bytes: bytes.get(size..).ok_or(Refusal::Damaged)?, size, links: Vec::new() };
        let enough = bytes.len() / size / (size / 4) + 1;
        while more < NO_SECTOR && link_sectors.len() < enough {
            let (list, next) = sectors.get(more)?.split_at_checked(size - 4).ok_or(Refusal::Damaged)?;
            link_sectors.extend(numbers(list));
            more = Fields(next).u32()?;
        }
        for sector in link_sectors.into_iter().take(enough).take_while(|&sector| sector < NO_SECTOR) {
            let links = sectors.get(sector)?;
            sectors.links.extend(numbers(links));
        }
        Ok(Self { directory: sectors.chain(directory_start)?, sectors, small_links_start })
    }

    /// A stream of the root storage. Those of embedded objects are not looked at.
    pub fn stream(&self, name: &str) -> Result<Option<Vec<u8>>, Refusal> {
        let root = self.entry(0)?;
        let mut waiting = vec![root.child];
        for _ in 0..self.directory.len() / 128 {
            waiting.retain(|&index| index != NO_ENTRY);
            let Some(index) = waiting.pop() else { break };
            let entry = self.entry(index)?;
            if entry.name.eq_ignore_ascii_case(name) {
                return self.contents(&entry, &root).map(Some);
            }
            waiting.extend(entry.siblings);
        }
        Ok(None)
    }

    fn contents(&self, entry: &Entry, root: &Entry) -> Result<Vec<u8>, Refusal> {
        let mut bytes = if entry.size < SMALL_STREAM {
            let links = numbers(&self.sectors.chain(self.small_links_start)?).collect();
            Sectors { bytes: &self.sectors.chain(root.start)?, size: SMALL_SECTOR, links }.chain(entry.start)?
        } else {
            self.sectors.chain(entry.start)?
        };
        bytes.truncate(entry.size);
        if bytes.len() == entry.size { Ok(bytes) } else { Err(Refusal::Damaged) }
    }

    fn entry(&self, index: u32) -> Result<Entry, Refusal> {
        let mut fields = Fields(&self.directory);
        let name = utf16(fields.skip((index as usize).saturating_mul(128))?.bytes(64)?);
        Ok(Entry {
            name: name.split('\0').next().unwrap_or_default().to_owned(),
            siblings: [fields.skip(4)?.u32()?, fields.u32()?],
            child: fields.u32()?,
            start: fields.skip(36)?.u32()?,
            size: fields.u32()? as usize,
        })
    }
}

impl<'a> Sectors<'a> {
    /// The file's last sector may be short.
    fn get(&self, index: u32) -> Result<&'a [u8], Refusal> {
        self.bytes.chunks(self.size).nth(index as usize).ok_or(Refusal::Damaged)
    }

    fn chain(&self, mut sector: u32) -> Result<Vec<u8>, Refusal> {
        let mut bytes = Vec::new();
        while sector < NO_SECTOR {
            bytes.extend_from_slice(self.get(sector)?);
            // A chain that is longer than the file runs in a circle.
            let next = self.links.get(sector as usize).filter(|_| bytes.len() <= self.bytes.len());
            sector = *next.ok_or(Refusal::Damaged)?;
        }
        Ok(bytes)
    }
}

fn numbers(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.as_chunks().0.iter().map(|&four| u32::from_le_bytes(four))
}
