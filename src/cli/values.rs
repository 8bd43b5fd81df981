//! Reads the values of a command line: each is its own text, `@FILE`, or `@-` for standard input.

use std::path::Path;

use albert::{Context, Data};

use super::arguments::{BigMaps, Constants, Input};
use super::read;
use super::report::Stop;

pub struct Values {
    is_michelson: bool,
    is_input_taken: bool,
}

impl Values {
    /// `program` is the file that the command reads too.
    pub fn new(is_michelson: bool, program: Option<&Path>) -> Self {
        Self { is_michelson, is_input_taken: program.is_some_and(read::is_standard) }
    }

    /// For the values from here on.
    pub fn in_michelson(self, is_michelson: bool) -> Self {
        Self { is_michelson, ..self }
    }

    pub fn read(&mut self, text: &str) -> Result<Data, Stop> {
        let Some(path) = text.strip_prefix('@').map(Path::new) else {
            return Ok(if self.is_michelson { Data::michelson(text) } else { Data::albert(text) });
        };
        if read::is_standard(path) && std::mem::replace(&mut self.is_input_taken, true) {
            return Err(Stop::usage("standard input can be read only once; put the other text in a file"));
        }
        let (name, content) = (read::name(path), read::bytes(path, Input::Text)?);
        Ok(if self.is_michelson { Data::michelson_file(name, content) } else { Data::albert_file(name, content) })
    }

    pub fn read_or_omit(&mut self, text: Option<&str>) -> Result<Data, Stop> {
        text.map_or(Ok(Data::omitted()), |text| self.read(text))
    }

    pub fn constants<'a>(&mut self, constants: &'a Constants) -> Result<Vec<(&'a str, Data)>, Stop> {
        constants.values.iter().map(|(hash, text)| Ok((hash.as_str(), self.read(text)?))).collect()
    }

    pub fn add_big_maps(&mut self, context: Context, big_maps: &BigMaps) -> Result<Context, Stop> {
        let add = |context: Context, (id, text): &(u64, String)| {
            context.big_map(*id, self.read(text)?).map_err(Stop::Trouble)
        };
        big_maps.entries.iter().try_fold(context, add)
    }
}
