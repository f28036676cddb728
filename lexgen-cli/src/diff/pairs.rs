//! Which enum of the old file is compared with which of the new.

use crate::args::Diff;
use crate::failure::Failure;
use crate::grammar::{File, Found};
use crate::terminal::some_of;

#[derive(Default)]
pub struct Pairing<'f> {
    pub pairs: Vec<[&'f Found; 2]>,
    /// The enums without a partner, of the old file and of the new.
    pub unpaired: [Vec<&'f Found>; 2],
}

pub fn pair<'f>(args: &Diff, [old, new]: &'f [File; 2]) -> Result<Pairing<'f>, Failure> {
    let (old_name, new_name) = (args.choice.name.as_deref(), args.new_enum.as_deref());
    let unpaired = [old.candidates(old_name)?, new.candidates(new_name.or(old_name))?];
    if old_name.or(new_name).is_some() || unpaired.iter().all(|enums| enums.len() == 1) {
        let pair = [old.choose(old_name)?, new.choose(new_name.or(old_name))?];
        return Ok(Pairing { pairs: vec![pair], ..Pairing::default() });
    }
    let mut pairing = Pairing { pairs: Vec::new(), unpaired };
    pairing.join_by(|found| found.path.clone());
    // This pairs an enum that has moved to another module.
    pairing.join_by(|found| found.item.ident.to_string());
    if pairing.pairs.is_empty() {
        let [old_paths, new_paths] = pairing
            .unpaired
            .map(|enums| some_of(enums.iter().map(|found| format!("`{}`", found.path))));
        return Err(Failure::new(
            format!(
                "no enums pair by name: {} has {old_paths}, and {} has {new_paths}",
                old.name, new.name
            ),
            "choose a pair with `--enum` and `--new-enum`",
        ));
    }
    Ok(pairing)
}

impl Pairing<'_> {
    /// Pairs the enums whose key occurs exactly once in each file.
    fn join_by(&mut self, key: fn(&Found) -> String) {
        for wanted in self.unpaired[0].iter().map(|found| key(found)).collect::<Vec<_>>() {
            let places = self.unpaired.each_ref().map(|enums| {
                (0..enums.len()).filter(|&index| key(enums[index]) == wanted).collect::<Vec<_>>()
            });
            if let (&[old], &[new]) = (&places[0][..], &places[1][..]) {
                self.pairs.push([self.unpaired[0].remove(old), self.unpaired[1].remove(new)]);
            }
        }
    }
}
