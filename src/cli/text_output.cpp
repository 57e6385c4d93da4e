#include "cli/text_output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emitters/letf/emit.hpp"
#include "emitters/smt/emit.hpp"

namespace surd {
namespace {

/// Where the test with the most roots and coefficients is written.
Location largest_test(const Certificate& certificate) {
  const Step* largest = nullptr;
  for (const Theorem& theorem : certificate.theorems) {
    for (const Step& step : theorem.steps) {
      if (step.rule != Rule::Stack || step.place == nullptr) continue;
      if (largest == nullptr || step.arguments.size() > largest->arguments.size()) largest = &step;
    }
  }
  return largest == nullptr ? Location() : *largest->place;
}

}  // namespace

TextFile text_output(Terms& terms, const Certificate& certificate, const Script* script, Format format) {
  const Solver solver = format == Format::Yices ? Solver::Yices : Solver::SmtLib;
  try {
    return {fmt::format("{}_elim{}", certificate.source.files.front()->stem(), entry_of(format).ending),
            format == Format::Letf ? emit_letf(terms, certificate)
            : script != nullptr    ? emit_script(terms, *script, certificate, solver)
                                   : emit_solver_definitions(terms, certificate, solver)};
  } catch (const Error& error) {
    if (error.fault() != Fault::Limit) throw;
    throw Error(Fault::Limit, largest_test(certificate), error.what());
  }
}

bool confirm_text_output(Terms& terms, const Bundle& bundle, const PlainOutput& output) {
  const std::optional<Format> format = format_named(output.language);
  if (!format || !is_text_format(*format)) return false;
  // The output has the script's other commands too, which no fingerprint covers.
  const SourcePtr& source = bundle.certificate.source.files.front();
  std::optional<Script> script;
  if (is_script(format_of(source->name()))) script = read_script(terms, source, bundle.reading.limits);
  if (script && script->theory.functions.size() != bundle.certificate.source.functions.size())
    throw Error(Fault::Rejected, {source}, "this script has comparisons that the certificate does not cover");
  const TextFile expected = text_output(terms, bundle.certificate, script ? &*script : nullptr, *format);
  if (output.files != std::vector{expected.name})
    throw Error(Fault::Rejected, {}, fmt::format("{} does not list the file {}", bundle.path, expected.name));
  const SourcePtr file = bundle.file(expected.name);
  const std::string& text = file->text();
  if (text == expected.text) return true;
  const auto here = std::mismatch(text.begin(), text.end(), expected.text.begin(), expected.text.end()).first;
  throw Error(Fault::Rejected, {file, static_cast<std::size_t>(here - text.begin())},
              "this is not what surd writes for the certificate and its source");
}

std::string script_summary(const Script& script) {
  std::size_t rewritten = 0;
  std::size_t constants = 0;
  std::size_t ties = 0;
  for (const Script::Command& command : script.commands) {
    const bool added = command.text.empty();
    rewritten += command.rewritten && !added ? 1 : 0;
    constants += added && command.kind == Script::Command::Kind::Declare ? 1 : 0;
    ties += added && command.kind == Script::Command::Kind::Assert ? 1 : 0;
  }
  if (rewritten == 0) return "No assertion has a root or a quotient.\n";
  return fmt::format(
      "Commands rewritten: {}. Added for x / 0 and roots of negatives: constants {}, assertions {}.\n",
      rewritten, constants, ties);
}

}  // namespace surd
