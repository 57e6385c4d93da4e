#include "emitters/c/emit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "emitters/common/text.hpp"

namespace surd::c {
namespace {

struct RuntimeFile {
  std::string_view name;
  std::string_view text;
};

constexpr RuntimeFile kRuntime[] = {
#include "c_files.inc"
};

// What the frames of a call take beside their own variables, as measured without optimisation.
constexpr std::size_t kFrameBytes = 64;      // A return address, saved registers and alignment.
constexpr std::size_t kParameterBytes = 24;  // In the caller's frame, in the callee's, and between them.
constexpr std::size_t kIntegerBytes = 320;   // The deepest calls into integers.c and multiples.c.
constexpr std::size_t kRoundingBytes = 352;  // The same for rounding.c.

std::string runtime(std::string_view name) {
  const auto named = [&](const RuntimeFile& file) { return file.name == name; };
  return "\n" + std::string(std::find_if(std::begin(kRuntime), std::end(kRuntime), named)->text);
}

/// Without what could end a comment, start one, or make a trigraph.
std::string comment_safe(std::string text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view pair = std::string_view(text).substr(i, 2);
    if (pair == "*/" || pair == "/*" || pair == "??") text.insert(i + 1, " ");
  }
  return text;
}

std::string comment(const std::vector<std::string>& paragraphs) {
  std::string text = "/*";
  std::size_t column = text.size();
  for (const std::string& paragraph : paragraphs) {
    std::istringstream words(comment_safe(paragraph));
    for (std::string word; words >> word; column += 1 + word.size()) {
      if (column + word.size() >= kLineWidth) {
        text += "\n  ";
        column = 2;
      }
      text += " " + word;
    }
    column = kLineWidth;
  }
  return text + " */\n";
}

std::string line(std::size_t indent, const std::string& content) {
  Text text;
  text.line(indent, content);
  return text.take();
}

std::string promise_text(const fixed::Promise& promise) {
  std::vector<std::string> parts;
  if (promise.between)
    parts.push_back(fmt::format("from {} to {}", promise.between->low, promise.between->high));
  if (promise.smallest) parts.push_back(fmt::format("0 or at least {} in magnitude", *promise.smallest));
  if (const auto format = promise.fixed_point) {
    parts.push_back(fmt::format("a multiple of 2^{0} from -2^{1} to below 2^{1}", -format->fraction_bits,
                                format->integer_bits));
  }
  return join(parts, ", and ");
}

bool has_kind(const fixed::Exact& exact, fixed::Kind kind) {
  return std::any_of(exact.schedule.turns.begin(), exact.schedule.turns.end(),
                     [&](const fixed::Turn& turn) { return exact.function.graph[turn.id].kind == kind; });
}

}  // namespace

Emitter::Emitter(const Theory& theory)
    : origin_(theory.files.front()->name()), stem_(theory.files.front()->stem()), names_(theory, stem_) {
  const auto unfit = [](unsigned char c) { return c < ' ' || c == '"' || c == '\\' || c == '?'; };
  if (std::any_of(stem_.begin(), stem_.end(), unfit))
    throw Error(Fault::Input, {},
                fmt::format("C cannot include a file named {}.h; rename the source", stem_));
}

void Emitter::declare_enumerations(const std::vector<fixed::Scalar>& scalars) {
  for (const fixed::Scalar& scalar : scalars) {
    if (scalar.labels.empty() || !enumerations_.insert(scalar.enumeration).second) continue;
    std::vector<std::string> values;
    for (const std::string& label : scalar.labels) values.push_back(names_.enumerator(label));
    declarations_ += "\n" + comment({scalar.enumeration}) + line(0, "enum { " + join(values, ", ") + " };");
  }
}

void Emitter::declare(const fixed::Routine& routine, const Interface& interface, const Facts& facts) {
  const Location& where = routine.source->location;
  std::vector<std::string> notes{fixed::full_name(*routine.source)};
  if (where.file) notes[0] += fmt::format(", {}:{}", where.file->name(), where.file->line_at(where.offset));
  notes[0] += fmt::format(". Its integers have at most {} bits.", facts.widest);
  if (facts.error > 0)
    notes.push_back(fmt::format("A real result is off by at most {} units in its last place.", facts.error));
  if (routine.source->pvs.loose)
    notes.emplace_back("A part of its parameters' types is not read, and not checked.");
  for (std::size_t i = 0; i < routine.inputs.size(); ++i) {
    if (const std::string promise = promise_text(routine.promises[i]); !promise.empty())
      notes.push_back(fmt::format("{} is {}.", interface.inputs[i], promise));
  }
  declarations_ += "\n" + comment(notes) +
                   line(0, fmt::format("int {}({});", facts.names.function, interface.parameters)) +
                   fmt::format("#define {} {}\n", facts.names.stack, facts.stack);
}

Facts Emitter::add(const fixed::Routine& routine) {
  declare_enumerations(routine.inputs);
  declare_enumerations(routine.results);
  const Interface interface(routine, names_);
  const Body filter = filter_body(routine, interface);
  const Body exact = exact_body(routine, interface);
  rounds_ = rounds_ || !routine.is_test();
  tests_multiples_ = tests_multiples_ || has_kind(routine.exact, fixed::Kind::Multiple);

  Facts facts{routine.source, names_.of(routine.source)};
  facts.stack = 2 * kFrameBytes + kParameterBytes * (interface.inputs.size() + interface.results.size()) +
                std::max(filter.bytes, exact.bytes + (routine.is_test() ? kIntegerBytes : kRoundingBytes));
  for (const fixed::Size& size : routine.exact.sizes) facts.widest = std::max(facts.widest, size.bits);
  const auto is_real = [](const fixed::Scalar& result) { return result.is_real(); };
  if (std::any_of(routine.results.begin(), routine.results.end(), is_real))
    facts.error = std::ceil(routine.exact.error() * 100) / 100;
  declare(routine, interface, facts);

  const auto head = [&](const char* kind, const std::string& name) {
    return line(0, fmt::format("{}int {}({}) {{", kind, name, interface.parameters));
  };
  const auto call = [&](const std::string& start, const std::string& name) {
    return line(2, fmt::format("{} {}({});", start, name, interface.arguments));
  };
  const std::string answer = Names(&interface.names).fresh("answer");
  const std::string filtered = "#ifndef SURD_NO_FILTER\n";
  definitions_ += "\n" + filtered + head(filter.light ? "SURD_LIGHT " : "SURD_CALLED ", facts.names.filter) +
                  filter.text + "}\n#endif\n\n";
  definitions_ += head("SURD_CALLED ", facts.names.exact) + exact.text + "}\n\n";
  definitions_ += head("", facts.names.function) + filtered +
                  call("const int " + answer + " =", facts.names.filter) +
                  fmt::format("  if (!SURD_RARELY({0} == SURD_UNSURE)) return {0};\n#endif\n", answer) +
                  call("return", facts.names.exact) + "}\n";
  return facts;
}

std::vector<TextFile> Emitter::files() const {
  const std::string header =
      comment(
          {"Written by surd, from " + origin_ + ".",
           "Each function takes its doubles as exact values and follows the program over the real numbers. A "
           "test returns 1 or 0. Any other function stores its results and returns 0. All return -1, and "
           "store "
           "nothing, where the program is undefined, or an input is not finite or is outside its type.",
           "There is no heap, recursion or global state. Each _STACK macro bounds the bytes of stack that a "
           "call takes, for any input. The step from the proved program to this code is tested and not "
           "proved."}) +
      fmt::format(
          "#ifndef {0}\n#define {0}\n\n#ifdef __cplusplus\nextern \"C\" {{\n#endif\n{1}\n"
          "#ifdef __cplusplus\n}}\n#endif\n\n#endif\n",
          names_.guard(), declarations_);
  const std::string source =
      comment(
          {"Written by surd, from " + origin_ + ".",
           "Each function first tries a filter, which computes with doubles and bounds their errors. If that "
           "leaves a doubt, the transformed program is run on integers. Define SURD_NO_FILTER to use "
           "integers "
           "alone, and SURD_PORTABLE to do without the compiler's own arithmetic."}) +
      fmt::format("#include \"{}.h\"\n", stem_) + runtime("base.c") + runtime("integers.c") +
      (tests_multiples_ ? runtime("multiples.c") : "") + (rounds_ ? runtime("rounding.c") : "") +
      definitions_;
  return {{stem_ + ".h", header}, {stem_ + ".c", source}};
}

}  // namespace surd::c
