#include "cli/transform_input.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "emitters/letf/emit.hpp"
#include "emitters/pvs/syntax.hpp"
#include "read/portability.hpp"
#include "read/pvs/library.hpp"

namespace surd {
namespace {

/// A fault in the user's own text stops the command. So does a theory of which nothing at all can be read.
void report_skipped(const Theory& theory, std::ostream& err) {
  std::vector<const Error*> faults;
  for (const Unreadable& entry : theory.unreadable) {
    if (!entry.error.is_unsupported()) faults.push_back(&entry.error);
  }
  const bool something = std::any_of(
      theory.functions.begin(), theory.functions.end(),
      [](const Function* function) { return function->body->type->is_bool() || !function->body->exact(); });
  if (faults.empty()) {
    for (const Unreadable& entry : theory.unreadable) {
      const std::string cause = entry.error.where().text();
      err << fmt::format("{}: skipped {}: {}{}\n", entry.location.text(), entry.name, entry.error.what(),
                         cause.empty() || cause == entry.location.text() ? "" : " (" + cause + ")");
    }
    if (something || theory.unreadable.empty()) return;
    throw Error(theory.unreadable.back().error);
  }
  std::set<std::string> causes{faults.back()->render()};
  for (const Error* fault : faults) {
    if (causes.insert(fault->render()).second) err << fault->render();
  }
  throw Error(*faults.back());
}

void require_script_outputs(const TransformRequest& request, const TransformInput& input) {
  if (!request.only.empty())
    throw Error(Fault::Input, {}, "--only is for programs; a script is rewritten whole");
  for (const std::string& output : input.outputs) {
    if (!is_script(format_named(output).value_or(Format::Pvs)))
      throw Error(Fault::Input, {},
                  fmt::format("a solver's script goes to smt2 or yices, not to {}", output));
  }
}

void translate_to_pvs(Terms& terms, const TransformRequest& request, TransformInput& input) {
  std::string name = loadable_name(*input.theory.files.front(), Language::Coq);
  name = pvs_output::legal_name(name.substr(0, name.rfind('.')));
  if (pvs::is_prelude_theory(name) || lists(" sqrt sq sign ", name) || name.starts_with("surd_"))
    name += "_letf";
  const PvsTranslation translation = letf_as_pvs(terms, input.theory, name);
  std::vector<std::string> only;
  for (std::size_t i = 0; i < translation.names.size(); ++i) {
    if (std::count(input.wanted.begin(), input.wanted.end(), input.theory.functions[i]) > 0)
      only.push_back(translation.names[i]);
  }
  input.theory = read_theory(terms, std::make_shared<SourceFile>(name + ".pvs", translation.text),
                             {{}, request.reading.limits});
  input.wanted.clear();
  for (const std::string& one : only) input.wanted.push_back(input.theory.find(one));
}

}  // namespace

std::vector<const Function*> wanted_functions(const Theory& theory, const std::vector<std::string>& only,
                                              std::ostream& err) {
  if (only.empty()) report_skipped(theory, err);
  std::unordered_set<const Function*> named;
  for (const std::string& name : only) {
    const std::vector<const Function*> meant = theory.select(name);
    named.insert(meant.begin(), meant.end());
  }
  std::vector<const Function*> wanted;
  std::copy_if(theory.functions.begin(), theory.functions.end(), std::back_inserter(wanted),
               [&](const Function* function) { return only.empty() || named.contains(function); });
  return wanted;
}

bool TransformInput::writes(std::string_view output) const {
  return std::find(outputs.begin(), outputs.end(), output) != outputs.end();
}

TransformInput read_input(Terms& terms, SourcePtr file, const TransformRequest& request, std::ostream& err) {
  TransformInput input;
  input.format = format_of(file->name());
  input.stem = file->stem();
  const std::string own(entry_of(input.format).name);
  input.outputs = request.formats.empty() ? std::vector{own} : request.formats;
  if (is_script(input.format)) {
    require_script_outputs(request, input);
    input.theory = input.script.emplace(read_script(terms, file, request.reading.limits)).theory;
    input.wanted = input.theory.functions;
    return input;
  }
  if (input.format != Format::Letf && input.writes(own)) {
    const std::string name = loadable_name(*file, language_of(file->name()));
    if (name != file->name()) {
      err << fmt::format("surd: note: the prover cannot load a file named '{}', so its copy is {}\n",
                         file->name(), name);
      file = file->renamed(name);
    }
  }
  ReadOptions reading = request.reading;
  reading.opaque = input.format == Format::Pvs && input.outputs == std::vector{own};
  reading.recursion = input.outputs == std::vector{own};
  input.theory = read_theory(terms, file, reading);
  input.wanted = wanted_functions(input.theory, request.only, err);
  if (input.format == Format::Letf && input.writes("pvs")) translate_to_pvs(terms, request, input);
  return input;
}

}  // namespace surd
