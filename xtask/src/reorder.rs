//! Reorders the functions of a WebAssembly module so that it compresses better.
//!
//! gzip finds repeats only within 32 kB, and generic code makes many functions that differ only in
//! their constants and calls. This puts those side by side, and keeps one of those that are equal.

use std::collections::HashMap;
use std::convert::Infallible;

use anyhow::Result;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{
    CodeSectionReader, FunctionBody, FunctionSectionReader, Parser, Payload, TypeRef,
};

/// The functions that a module defines, counted from 0 without its imports.
struct Order {
    imports: u32,
    /// The old places of those to keep, in their new order.
    kept: Vec<usize>,
    /// For each old place, the new one.
    places: Vec<u32>,
}

impl Reencode for Order {
    type Error = Infallible;

    fn function_index(&mut self, index: u32) -> Result<u32, Error> {
        let defined = index.checked_sub(self.imports);
        Ok(defined.map_or(index, |own| self.imports + self.places[own as usize]))
    }

    fn parse_function_section(
        &mut self,
        output: &mut FunctionSection,
        input: FunctionSectionReader,
    ) -> Result<(), Error> {
        let types = input.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &old in &self.kept {
            output.function(types[old]);
        }
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        output: &mut CodeSection,
        input: CodeSectionReader,
    ) -> Result<(), Error> {
        let bodies = input.into_iter().collect::<Result<Vec<_>, _>>()?;
        for old in self.kept.clone() {
            self.parse_function_body(output, bodies[old].clone())?;
        }
        Ok(())
    }
}

/// The first byte of each instruction.
fn outline(module: &[u8], body: &FunctionBody) -> Result<Vec<u8>> {
    let instructions = body.get_operators_reader()?.into_iter_with_offsets();
    instructions.map(|own| Ok(module[own?.1])).collect()
}

fn order_of(module: &[u8]) -> Result<Order> {
    let (mut imports, mut types, mut bodies) = (0, Vec::new(), Vec::new());
    for payload in Parser::new(0).parse_all(module) {
        match payload? {
            Payload::ImportSection(section) => {
                for import in section.into_imports() {
                    imports += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::FunctionSection(section) => {
                types = section.into_iter().collect::<Result<_, _>>()?
            }
            Payload::CodeSectionEntry(body) => {
                bodies.push((outline(module, &body)?, body.as_bytes()))
            }
            _ => {}
        }
    }
    let mut sorted: Vec<usize> = (0..bodies.len()).collect();
    sorted.sort_by_key(|&old| &bodies[old]);
    let (mut kept, mut places, mut seen) = (Vec::new(), vec![0; bodies.len()], HashMap::new());
    for old in sorted {
        places[old] = *seen.entry((types[old], bodies[old].1)).or_insert_with(|| {
            kept.push(old);
            kept.len() as u32 - 1
        });
    }
    Ok(Order {
        imports,
        kept,
        places,
    })
}

pub fn for_compression(module: &[u8]) -> Result<Vec<u8>> {
    let mut module = module.to_vec();
    // Two functions may become equal once those that they call are one.
    loop {
        let (mut order, mut output) = (order_of(&module)?, Module::new());
        order.parse_core_module(&mut output, Parser::new(0), &module)?;
        module = output.finish();
        if order.kept.len() == order.places.len() {
            wasmparser::validate(&module)?;
            return Ok(module);
        }
    }
}
