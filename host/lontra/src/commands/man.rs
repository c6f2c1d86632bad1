//! `lontra man`

use std::path::PathBuf;
use std::process::ExitCode;
use std::{fs, io};

use clap::{Args, CommandFactory};
use clap_mangen::Man;
use lontra::files;

use super::{CommandLine, Failure, print};

#[derive(Args)]
pub struct Arguments {
    /// Write the page, and one for each subcommand, into this folder
    folder: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let mut command = CommandLine::command().disable_help_subcommand(true);
    command.build();
    let Some(folder) = arguments.folder else {
        print(rendered(&Man::new(command))?)?;
        return Ok(ExitCode::SUCCESS);
    };
    fs::create_dir_all(&folder).map_err(|error| {
        io::Error::new(error.kind(), format!("cannot make {}: {error}", folder.display()))
    })?;
    let mut unwritten = vec![command];
    while let Some(command) = unwritten.pop() {
        unwritten.extend(command.get_subcommands().cloned());
        let page = Man::new(command);
        files::write_whole(folder.join(page.get_filename()), rendered(&page)?)?;
    }
    Ok(ExitCode::SUCCESS)
}

fn rendered(page: &Man) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    page.render(&mut text).map(|()| text)
}
