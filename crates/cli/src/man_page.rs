//! The manual page, generated from the same definitions as `--help`.

use std::io;

/// The date in the page's footer. Without one, readers take the version for the date.
const RELEASE_DATE: &str = "2026-12-24";

/// Renders the manual page as roff, with a section for each subcommand.
pub fn render(command: clap::Command) -> io::Result<String> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let mut page = Vec::new();
    let overview = clap_mangen::Man::new(command.clone())
        .title(command.get_name().to_uppercase())
        .date(RELEASE_DATE)
        .manual("Conabe Manual");
    overview.render_title(&mut page)?;
    overview.render_name_section(&mut page)?;
    overview.render_synopsis_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned();
    for command in command.get_subcommands() {
        let mut options = Vec::new();
        clap_mangen::Man::new(command.clone()).render_options_section(&mut options)?;
        let options = String::from_utf8_lossy(&options);
        let options = options.split_once(".SH OPTIONS\n").map_or("", |(_, list)| list);
        let text = |text: Option<&clap::builder::StyledStr>| {
            text.map(ToString::to_string).unwrap_or_default()
        };
        let (about, examples) = (text(command.get_about()), text(command.get_after_help()));
        let examples = examples.replace('-', r"\-").replace('\'', r"\(aq");
        let name = command.get_name().to_uppercase();
        page += &format!(".SH {name}\n{about}.\n{options}.PP\n.nf\n{examples}\n.fi\n");
    }
    // clap_mangen spells a gap between paragraphs in a way that mandoc warns of.
    Ok(page.replace(".br\n\n.br\n", ".sp\n").lines().map(portable_line).collect())
}

/// Rewrites a line of roff in ASCII, which is what groff reads, and within mandoc's 80 bytes.
fn portable_line(line: &str) -> String {
    let escape =
        |c: char| if c.is_ascii() { c.into() } else { format!(r"\[u{:04X}]", u32::from(c)) };
    // `\&` keeps a line that starts with `.` or `'` from being read as a request.
    let options = textwrap::Options::new(78)
        .subsequent_indent(r"\&")
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&line.chars().map(escape).collect::<String>(), options) + "\n"
}
