#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "check/process.hpp"
#include "check/provers.hpp"
#include "check/temporary_folder.hpp"

namespace surd {
namespace {

constexpr std::array<std::string_view, 3> kAxiomsOfReals{
    "ClassicalDedekindReals.sig_forall_dec", "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep"};

/// A file that prints what the lemmas rest on. One query serves all, as each walks the whole of Reals.
std::string probe(const ProverJob& job) {
  const std::string module = std::filesystem::path(job.checked.back().name).stem().string();
  std::string text = fmt::format("Require {}.\nDefinition all :=\n", module);
  for (const std::string& lemma : job.lemmas) text += fmt::format("  let _ := @{}.{} in\n", module, lemma);
  return text + "  tt.\nPrint Assumptions all.\n";
}

/// With the load path of the output's _CoqProject.
std::vector<std::string> coqc_command(const ProverJob& job) {
  std::vector<std::string> command{"coqc", "-q", "-Q", ".", ""};
  for (const TextFile& file : job.support) {
    std::istringstream words(file.name == "_CoqProject" ? file.text : "");
    for (std::string word, root; words >> word;) {
      if (word != "-R" || !(words >> root)) continue;
      if (root == ".") command[2] = word;
      if (root != ".") command.insert(command.end(), {word, root, root});
    }
  }
  return command;
}

/// Each assumption starts a line; its type may go on in indented ones.
std::vector<std::string> assumptions(const std::string& output) {
  std::vector<std::string> names;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line.front() == ' ' || line == "Axioms:" || line == "Closed under the global context")
      continue;
    names.push_back(line.substr(0, line.find(' ')));
  }
  std::sort(names.begin(), names.end());
  return names;
}

/// The lemma that the line of coqc's first error is in.
std::string failing_lemma(const std::string& errors, const std::string& text) {
  const std::size_t mark = errors.rfind("\", line ", errors.find("Error"));
  if (mark == std::string::npos) return "";
  unsigned long left = std::strtoul(errors.c_str() + mark + sizeof "\", line", nullptr, 10);
  std::istringstream lines(text);
  std::string lemma;
  for (std::string line; left-- > 0 && std::getline(lines, line);) {
    if (line.starts_with("Lemma ")) lemma = line.substr(sizeof "Lemma", line.find(" :") - sizeof "Lemma");
  }
  return lemma;
}

ProverReport stopped(const ProverJob& job, const TextFile& file, const ProcessResult& result) {
  const bool refused = result.ending == Ending::Exited;
  ProverReport report{refused ? Verdict::Failed : Verdict::Undecided, {}, {}, "coqc " + result.describe()};
  if (refused) report.message = fmt::format("coqc refuses {}:\n{}", file.name, result.errors);
  const std::string failing =
      refused && &file == &job.checked.back() ? failing_lemma(result.errors, file.text) : "";
  if (!failing.empty()) report.formulas.push_back({failing, Verdict::Failed});
  for (const std::string& lemma : job.lemmas) {
    if (lemma != failing) report.formulas.push_back({lemma, Verdict::Undecided});
  }
  return report;
}

}  // namespace

ProverReport run_coq(const ProverJob& job) {
  const TemporaryFolder folder;
  for (const TextFile& file : job.checked) folder.write(file.name, file.text);
  const auto compile = [&](const TextFile& file) {
    std::vector<std::string> command = coqc_command(job);
    command.push_back("./" + file.name);
    return run_process({command, folder.path(), "", job.time_limit});
  };
  for (const TextFile& file : job.checked) {
    if (const ProcessResult result = compile(file); !result.succeeded()) return stopped(job, file, result);
  }
  const TextFile query{"SurdAssumptions.v", probe(job)};
  folder.write(query.name, query.text);
  const ProcessResult result = compile(query);
  if (!result.succeeded()) return stopped(job, query, result);
  ProverReport report{Verdict::Proved, {}, assumptions(result.output), ""};
  for (const std::string& axiom : report.rests_on) {
    if (std::find(kAxiomsOfReals.begin(), kAxiomsOfReals.end(), axiom) != kAxiomsOfReals.end()) continue;
    report.verdict = Verdict::Failed;
    report.message = fmt::format("the lemmas rest on {}, which is no axiom of the real numbers", axiom);
  }
  for (const std::string& lemma : job.lemmas) report.formulas.push_back({lemma, report.verdict});
  return report;
}

}  // namespace surd
