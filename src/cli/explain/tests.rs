//! The engines against each other on functions that have been through LLVM and the loader.

use inkwell::context::Context;
use inkwell::module::Module;

use crate::api::tests::{Kind, RandomFunction, assert_exercised, for_each_seed};
use crate::cli::input::Input;
use crate::llvm::{Printer, Value, lower};
use crate::model::Model;
use crate::paper::tests::assert_engines_agree_on;

fn load<'context>(
    context: &'context Context,
    path: impl Into<std::path::PathBuf>,
) -> Module<'context> {
    Input { path: Some(path.into()), ..Input::default() }.load(context).unwrap()
}

/// Runs `work` on the function `@f` of the module `text`.
pub(crate) fn with_function<T>(text: &str, work: impl FnOnce(Value, &mut Printer<'_>) -> T) -> T {
    let context = Context::create();
    let mut bytes = text.as_bytes().to_vec();
    let Ok(module) = crate::llvm::io::parse(&context, c"test", &mut bytes) else {
        panic!("cannot parse {text}")
    };
    module.verify().unwrap();
    work(module.get_function("f").unwrap().into(), &mut Printer::new(&module))
}

fn to_llvm(function: &RandomFunction) -> String {
    let name = |value: usize| match function.values[value].1 {
        Kind::Constant => value.to_string(),
        _ => format!("%v{value}"),
    };
    let mut text = "define void @f(i32 %v0, i32 %v1, ptr %p) {\n".to_owned();
    for (block, successors) in function.successors.iter().enumerate() {
        text += &format!("b{block}:\n");
        for value in function.members(block) {
            text += &match &function.values[value].1 {
                Kind::Argument | Kind::Constant => continue,
                Kind::Unknown => format!("%v{value} = load i32, ptr %p\n"),
                Kind::Phi(inputs) => {
                    let inputs =
                        inputs.iter().map(|&(from, input)| format!("[{}, %b{from}]", name(input)));
                    format!("%v{value} = phi i32 {}\n", inputs.collect::<Vec<_>>().join(", "))
                }
                Kind::Operation(op, operands) => {
                    match &operands.iter().map(|&id| name(id)).collect::<Vec<_>>()[..] {
                        [a] => format!("%v{value} = xor i32 {a}, -1\n"),
                        [a, b, c] => format!(
                            "%c{value} = trunc i32 {a} to i1\n%v{value} = select i1 %c{value}, i32 {b}, i32 {c}\n"
                        ),
                        both => format!(
                            "%v{value} = {} i32 {}\n",
                            ["add", "mul"][op % 2],
                            both.join(", ")
                        ),
                    }
                }
            };
        }
        let cases: String =
            successors.iter().map(|to| format!(" i32 {to}, label %b{to}")).collect();
        text += &format!("switch i32 %v0, label %exit [{cases}]\n");
    }
    text + "exit:\nret void\n}\n"
}

#[test]
fn the_engines_agree_on_random_llvm_functions() {
    let mut equivalent = 0;
    for_each_seed(40, |rng| {
        let model = if rng.bool() { Model::Pure } else { Model::Int };
        equivalent += with_function(&to_llvm(&RandomFunction::new(rng)), |function, _| {
            assert_engines_agree_on(&lower(function, model).0).unwrap()
        });
    });
    assert_exercised("equivalent pairs", equivalent);
}

#[test]
#[ignore = "needs HERBRAND_MODULE, the path of a module"]
fn the_engines_agree_on_the_small_functions_of_a_module() {
    const MAX_VALUES: usize = 120;
    let context = Context::create();
    let module =
        load(&context, std::env::var_os("HERBRAND_MODULE").expect("HERBRAND_MODULE is set"));
    let defined = module.get_functions().filter(|function| function.count_basic_blocks() > 0);
    let lowered = defined.map(|function| lower(function.into(), Model::Pure).0);
    let small = lowered.filter(|function| function.value_count() <= MAX_VALUES);
    let pairs: Vec<usize> =
        small.map(|function| assert_engines_agree_on(&function).unwrap()).collect();
    assert_exercised("functions", pairs.len());
    assert_exercised("equivalent pairs", pairs.iter().sum());
}
