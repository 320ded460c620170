//! Typesets the models' manual pages for the explorer, and names the build by its sources.

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let mut hasher = DefaultHasher::new();
    for source in [files("src", "rs")?, files("../solver/src", "rs")?].concat() {
        fs::read(source)?.hash(&mut hasher);
    }
    println!(
        "cargo::rustc-env=SWITCHLAB_BUILD=build-{:016x}",
        hasher.finish()
    );

    let output = PathBuf::from(env::var("OUT_DIR")?);
    for page in files("../docs/models", "md")? {
        let typeset = sections(&fs::read_to_string(&page)?)
            .map_err(|error| format!("{}: {error}", page.display()))?;
        fs::write(
            output
                .join(page.file_name().ok_or("no file name")?)
                .with_extension("html"),
            typeset,
        )?;
    }
    Ok(())
}

/// Leaves out what editors and file managers drop, such as `.DS_Store` and `._pim.md`.
fn files(folder: impl AsRef<Path>, extension: &str) -> Result<Vec<PathBuf>> {
    println!("cargo::rerun-if-changed={}", folder.as_ref().display());
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, is_hidden) = (
            entry.path(),
            entry.file_name().to_string_lossy().starts_with('.'),
        );
        if path.is_dir() {
            found.extend(files(path, extension)?);
        } else if !is_hidden && path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

/// Each `##` section folds away. What comes before the first is the page's own introduction.
fn sections(markdown: &str) -> Result<String> {
    let section = |text: &str| {
        let (heading, body) = text.split_once('\n').ok_or("an empty section")?;
        Ok(format!(
            "<details><summary><h3>{heading}</h3></summary><div class=\"prose\">{}</div></details>",
            to_html(body)?
        ))
    };
    markdown.split("\n## ").skip(1).map(section).collect()
}

fn to_html(markdown: &str) -> Result<String> {
    // Wide content scrolls on a phone, and so must be reachable by keyboard.
    const SCROLLER: &str = "<span class=\"scroller\" tabindex=\"0\">";
    let converter =
        LatexToMathML::new(MathCoreConfig::default()).map_err(|error| format!("{error:?}"))?;
    let math = |latex: &str, display| {
        converter
            .convert_with_local_state(latex, display)
            .map(|result| result.mathml)
            .map_err(|error| format!("{latex}: {error:?}"))
    };
    let mut events = Vec::new();
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH) {
        match event {
            Event::InlineMath(latex) => {
                events.push(Event::Html(math(&latex, MathDisplay::Inline)?.into()))
            }
            Event::DisplayMath(latex) => events.push(Event::Html(
                format!("{SCROLLER}{}</span>", math(&latex, MathDisplay::Block)?).into(),
            )),
            Event::Start(Tag::Table(_)) => {
                events.extend([Event::Html(SCROLLER.replace("span", "div").into()), event])
            }
            Event::End(TagEnd::Table) => events.extend([event, Event::Html("</div>".into())]),
            // Links lead to other files of the manual, which the site does not have.
            Event::Start(Tag::Link { .. }) | Event::End(TagEnd::Link) => {}
            _ => events.push(event),
        }
    }
    let mut typeset = String::new();
    html::push_html(&mut typeset, events.into_iter());
    if typeset.contains(" style=") {
        return Err("an aligned column or equation needs an inline style, which the site's security policy forbids".into());
    }
    Ok(typeset)
}
