//! The page. Components are thin: they show a study and its results, and edit the study.
#![forbid(unsafe_code)]

mod browser;
mod controls;
mod figure;
mod pages;
mod prose;
mod schematic;
mod shell;
mod solution;
mod state;
mod workers;

fn main() {
    leptos::mount::mount_to_body(shell::Shell);
}
