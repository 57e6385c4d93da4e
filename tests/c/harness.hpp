#pragma once

#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <cstring>
#include <deque>

#include "check/process.hpp"
#include "check/temporary_folder.hpp"
#include "cli/c_output.hpp"
#include "fixed/routine.hpp"
#include "support/sample.hpp"

namespace surd::test {

using Doubles = std::vector<double>;

/// A compiler and its flags.
struct Build {
  std::vector<std::string> command;
  bool sanitized = false;

  std::string name() const {
    return fmt::format("{}{}", fmt::join(command, " "), sanitized ? ", sanitized" : "");
  }
};

/// A function of the C, and the points to run it on.
struct Entry {
  c::Facts facts;
  Language language = Language::Pvs;
  std::vector<fixed::Scalar> inputs;
  std::vector<fixed::Scalar> outputs;  ///< None for a test.
  std::vector<Doubles> points{};
};

/// Generated files, compiled as one unit with tests/c/driver.c.
class Harness {
 public:
  /// Returns the position of its first entry.
  std::size_t add(const SourcePtr& file, const std::vector<std::string>& only = {},
                  const COptions& options = {}) {
    Terms& terms = terms_.emplace_back();
    ReadOptions reading;
    reading.library_path = pvs_library_path();
    const Theory theory = read_theory(terms, file, reading);
    if (only.empty() && !theory.unreadable.empty()) throw Error(theory.unreadable.front().error);
    std::vector<const Function*> wanted = only.empty() ? theory.functions : std::vector<const Function*>();
    for (const std::string& name : only) wanted.push_back(theory.find(name));
    const COutput output = c_output(terms, transform(terms, theory, wanted), wanted, options);
    for (const TextFile& written : output.files) folder_.write(written.name, written.text);
    includes_ += fmt::format("#include \"{}\"\n", output.files.back().name);
    for (const c::Facts& facts : output.functions) {
      const bool is_test = facts.source->body->type->is_bool();
      entries.push_back({facts, theory.language, fixed::input_scalars(*facts.source),
                         is_test ? std::vector<fixed::Scalar>() : fixed::result_scalars(*facts.source)});
    }
    return entries.size() - output.functions.size();
  }

  /// No warning is allowed. Symbols are bound at the start, as binding one later takes stack.
  /// A sanitized build also checks the room for each number.
  void compile(const Build& build) {
    std::string thunks;
    std::string table;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      thunks += thunk(entries[i], i);
      table += fmt::format("{{call_{}, {}, {}, {}}},\n", i, entries[i].inputs.size(),
                           entries[i].outputs.size(), entries[i].facts.names.stack);
    }
    folder_.write("entries.c", includes_ + thunks + "static const struct entry entries[] = {\n" + table +
                                   "{0, 0, 0, 0}};\n");
    Command command{build.command, folder_.path()};
    const auto add_flags = [&](std::initializer_list<std::string> flags) {
      command.arguments.insert(command.arguments.end(), flags);
    };
    if (build.sanitized)
      add_flags({"-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-DSANITIZED",
                 "-DSURD_ASSERT=assert"});
    add_flags({"-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-I.",
               std::string(SURD_SOURCE_DIR) + "/tests/c/driver.c", "-pthread", "-lm", "-Wl,-z,now", "-o",
               "driver"});
    succeed(command);
  }

  /// What the driver writes in one of its modes.
  Doubles drive(const std::string& mode) const {
    Doubles input;
    for (const Entry& entry : entries) {
      input.push_back(static_cast<double>(entry.points.size()));
      for (const Doubles& point : entry.points) input.insert(input.end(), point.begin(), point.end());
    }
    folder_.write("input", {reinterpret_cast<const char*>(input.data()), input.size() * sizeof(double)});
    Command command{{(folder_.path() / "driver").string(), mode, "input", "output"}, folder_.path()};
    // The leak checker needs a permission that containers often lack.
    command.environment["ASAN_OPTIONS"] = "detect_leaks=0";
    succeed(command);
    const std::string bytes = load_bytes((folder_.path() / "output").string());
    Doubles output(bytes.size() / sizeof(double));
    std::memcpy(output.data(), bytes.data(), bytes.size());
    return output;
  }

  std::vector<Entry> entries;

 private:
  static void succeed(const Command& command) {
    const ProcessResult result = run_process(command);
    INFO(fmt::format("{} {}\n{}", fmt::join(command.arguments, " "), result.describe(),
                     result.errors.substr(0, 4000)));
    REQUIRE(result.succeeded());
    REQUIRE(result.errors.empty());
  }

  /// Calls through a pointer, so that nothing is inlined.
  static std::string thunk(const Entry& entry, std::size_t number) {
    std::vector<std::string> arguments;
    std::string before;
    std::string after;
    for (std::size_t i = 0; i < entry.inputs.size(); ++i)
      arguments.push_back(fmt::format("{}in[{}]", entry.inputs[i].is_real() ? "" : "(int)", i));
    for (std::size_t i = 0; i < entry.outputs.size(); ++i) {
      const bool is_real = entry.outputs[i].is_real();
      arguments.push_back(fmt::format("{}{}", is_real ? "out + " : "&whole_", i));
      if (is_real) continue;
      before += fmt::format("int whole_{} = UNTOUCHED;\n", i);
      after += fmt::format("out[{0}] = whole_{0};\n", i);
    }
    const c::FunctionNames& names = entry.facts.names;
    return fmt::format(
        "static int call_{0}(int way, const double *in, double *out) {{\n"
        "__typeof__({1}) *volatile function = way == WHOLE ? {1} : way == EXACT ? {2} : {3};\n"
        "volatile int status;\n{4}(void)in, (void)out, mark();\nstatus = function({5});\n{6}return "
        "status;\n}}\n",
        number, names.function, names.exact, names.filter, before, fmt::join(arguments, ", "), after);
  }

  TemporaryFolder folder_;
  std::deque<Terms> terms_;
  std::string includes_;
};

}  // namespace surd::test
