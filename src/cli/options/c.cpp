#include <algorithm>

#include "cli/options.hpp"

namespace surd {

void add_c_options(CLI::App& command, COptions& options) {
  const auto require_c = [&command](const std::string&) {
    const CLI::Option* outputs = command.get_option_no_throw("--to");
    if (outputs != nullptr && std::count(outputs->results().begin(), outputs->results().end(), "c") == 0)
      throw CLI::ValidationError("this is for --to c");
  };
  const auto add = [&](const char* flag, auto& value, const char* form, const char* help) {
    return command.add_option(flag, value, help)
        ->allow_extra_args(false)
        ->type_name(form)
        ->each(require_c)
        ->group("C");
  };
  add("--range", options.ranges, "[NAME=]LOW:HIGH",
      "Real inputs lie between these; the C returns -1 on others");
  add("--smallest", options.smallest, "[NAME=]NUMBER", "Real inputs are 0, or at least this in magnitude");
  add("--fixed", options.formats, "[NAME=]I.F",
      "Real inputs have a sign, I bits before the point and F after it");
  add("--max-stack", options.max_stack, "BYTES", "Refuse a function that may need more")
      ->check(CLI::Range(std::uint64_t{1}, COptions::kLargestStack).description(""));
}

}  // namespace surd
