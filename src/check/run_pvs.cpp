#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "check/process.hpp"
#include "check/provers.hpp"
#include "check/temporary_folder.hpp"

namespace surd {
namespace {

/// The lines `name....status` of a summary. proveit's exit code does not tell a complete proof from another.
std::vector<FormulaVerdict> read_summary(const std::filesystem::path& path) {
  std::vector<FormulaVerdict> formulas;
  std::ifstream lines(path);
  for (std::string line; std::getline(lines, line);) {
    const std::size_t start = line.find_first_not_of(' ');
    const std::size_t dots = line.find('.');
    if (start != 4 || dots == std::string::npos || line.find(' ', start) < dots) continue;
    const std::string_view status =
        std::string_view(line).substr(std::min(line.find_first_not_of('.', dots), line.size()));
    const Verdict verdict = status.starts_with("proved - complete")     ? Verdict::Proved
                            : status.starts_with("proved - incomplete") ? Verdict::Relative
                                                                        : Verdict::Failed;
    formulas.push_back({line.substr(start, dots - start), verdict});
  }
  return formulas;
}

/// The formula at which PVS ended in an error of its own, as when memory runs out; empty if there is none.
std::string broken_proof(const std::string& output) {
  constexpr std::string_view kWords = "Error occurred while rerunning proof of ";
  const std::size_t found = output.find(kWords);
  if (found == std::string::npos) return "";
  const std::size_t start = found + kWords.size();
  return output.substr(start, output.find('\n', start) - start);
}

void fail(ProverReport& report, const std::string& message) {
  if (report.verdict != Verdict::Failed) report.message = message;
  report.verdict = Verdict::Failed;
}

void judge(ProverReport& report, const ProverJob& job) {
  for (const FormulaVerdict& formula : report.formulas) {
    if (formula.verdict == Verdict::Failed) fail(report, fmt::format("PVS does not prove {}", formula.name));
    report.verdict = std::max(report.verdict, formula.verdict);
  }
  for (const std::string& lemma : job.lemmas) {
    const auto named = [&](const FormulaVerdict& formula) { return formula.name == lemma; };
    if (std::none_of(report.formulas.begin(), report.formulas.end(), named))
      fail(report, fmt::format("PVS finds no formula {}", lemma));
  }
}

}  // namespace

ProverReport run_pvs(const ProverJob& job) {
  const TemporaryFolder folder;
  for (const std::vector<TextFile>* files : {&job.checked, &job.support}) {
    for (const TextFile& file : *files) folder.write(file.name, file.text);
  }
  std::map<std::string, std::string> environment;
  for (const std::string& library : job.library_path) {
    std::string& path = environment["PVS_LIBRARY_PATH"];
    path += (path.empty() ? "" : ":") + std::filesystem::absolute(library).string();
  }
  ProverReport report;
  for (const TextFile& file : job.checked) {
    const ProcessResult result =
        run_process({{"proveit", file.name}, folder.path(), "", job.time_limit, environment});
    if (result.ending != Ending::Exited) return {Verdict::Undecided, {}, {}, "proveit " + result.describe()};
    const std::filesystem::path summary = (folder.path() / file.name).replace_extension(".summary");
    report.formulas = read_summary(summary);
    if (result.code != 0 && report.formulas.empty()) {
      if (const std::string formula = broken_proof(result.output); !formula.empty())
        return {Verdict::Undecided, {}, {}, fmt::format("PVS broke down in the proof of {}", formula)};
      const bool library = &file == &job.checked.front();
      return {library ? Verdict::Undecided : Verdict::Failed,
              {},
              {},
              fmt::format("PVS cannot read {}{}:\n{}{}", file.name,
                          library ? "; is NASALib on PVS_LIBRARY_PATH?" : "", result.output, result.errors)};
    }
    if (&file == &job.checked.back()) break;
    for (const FormulaVerdict& formula : report.formulas) {
      if (formula.verdict != Verdict::Failed) continue;
      if (file.name.starts_with("surd_"))
        fail(report, fmt::format("PVS does not prove {} of {}", formula.name, file.name));
      report.rests_on.push_back(fmt::format("{}.{}", summary.stem().string(), formula.name));
    }
  }
  judge(report, job);
  return report;
}

}  // namespace surd
