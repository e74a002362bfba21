//! The zip archive that holds an xlsx, xlsb or ods workbook.

use super::xml;
use crate::input::{limits::Limit, refusal::Refusal};
use std::io::{Read, Seek};
use zip::{ZipArchive, read::ZipFile};

/// No list of sheets or of links between parts comes near this many bytes.
const LARGEST_INDEX: u64 = 32 << 20;

/// A part is never unpacked past the size that the archive states for it: the zip library sees to that.
#[derive(Clone)]
pub(super) struct Package<R>(ZipArchive<R>);

/// A link from one part to another.
pub(super) struct Link {
    pub id: String,
    /// The last word of its type: `worksheet`, `styles`.
    pub kind: String,
    /// The part's path from the archive's root.
    pub target: String,
}

/// A sheet as the workbook's main part lists it.
pub(super) struct Listed {
    pub name: String,
    pub hidden: bool,
    pub part: String,
}

impl Listed {
    /// `None` for a chart or a macro sheet, which has no cells of the user's.
    pub fn new(name: String, hidden: bool, id: &str, links: &[Link]) -> Result<Option<Self>, Refusal> {
        let link = links.iter().find(|link| link.id == id);
        match link {
            Some(link) if link.kind == "worksheet" => Ok(Some(Self { name, hidden, part: link.target.clone() })),
            None if !id.is_empty() => Err(Refusal::Damaged),
            _ => Ok(None),
        }
    }
}

impl<R: Read + Seek> Package<R> {
    pub fn open(reader: R) -> Result<Self, Refusal> {
        Ok(Self(ZipArchive::new(reader)?))
    }

    /// The size of all the parts, if it is within the limit.
    pub fn check_size(&self) -> Result<u64, Refusal> {
        let size = self.sizes().fold(0, |sum: u64, (_, size)| sum.saturating_add(size));
        Limit::Unpacked.check(size).map(|()| size)
    }

    /// Each part's name, in lower case, and its unpacked size.
    pub fn sizes(&self) -> impl Iterator<Item = (String, u64)> {
        let entries = (0..self.0.len()).filter_map(|index| self.0.by_index_data(index).ok());
        entries.map(|entry| (plain(entry.name_raw()), entry.size()))
    }

    pub fn has(&self, name: &str) -> bool {
        self.index(name).is_some()
    }

    pub fn part(&mut self, name: &str) -> Result<ZipFile<'_, R>, Refusal> {
        Ok(self.0.by_index(self.index(name).ok_or(Refusal::Damaged)?)?)
    }

    /// A part that lists other parts, and so is small.
    pub fn index_part(&mut self, name: &str) -> Result<ZipFile<'_, R>, Refusal> {
        Some(self.part(name)?).filter(|part| part.size() <= LARGEST_INDEX).ok_or(Refusal::Damaged)
    }

    /// The path of an Office file's main part; `None` for any other archive.
    pub fn main_part(&mut self) -> Result<Option<String>, Refusal> {
        let stated = self.links("")?.into_iter().find(|link| link.kind == "officeDocument").map(|link| link.target);
        let usual = || ["xl/workbook.xml", "xl/workbook.bin"].into_iter().find(|name| self.has(name));
        Ok(stated.or_else(|| usual().map(str::to_owned)))
    }

    /// The links that start at a part, or at the archive itself if `part` is empty.
    pub fn links(&mut self, part: &str) -> Result<Vec<Link>, Refusal> {
        const MOST_LINKS: usize = 10_000;
        let (folder, file) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
        let (list, mut links) = (format!("{folder}_rels/{file}.rels"), Vec::new());
        if !self.has(&list) {
            return Ok(links);
        }
        xml::elements(self.index_part(&list)?, |_, element| {
            if let [Some(id), Some(kind), Some(target)] = ["Id", "Type", "Target"].map(|a| xml::attribute(element, a)) {
                let kind = kind.rsplit('/').next().unwrap_or_default().to_owned();
                let target = target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned);
                links.push(Link { id, kind, target });
            }
            if links.len() > MOST_LINKS { Err(Refusal::Past(Limit::Sheets)) } else { Ok(()) }
        })?;
        Ok(links)
    }

    fn index(&self, name: &str) -> Option<usize> {
        self.0.index_for_name(name).or_else(|| {
            let name = plain(name.as_bytes());
            self.0.file_names_raw().position(|own| plain(own) == name)
        })
    }
}

/// Some programs vary the case of parts' names, or write them with backslashes.
fn plain(name: &[u8]) -> String {
    String::from_utf8_lossy(name).to_ascii_lowercase().replace('\\', "/")
}
