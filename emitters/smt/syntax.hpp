#pragma once

#include "core/script.hpp"
#include "emitters/common/names.hpp"

namespace surd::solver_output {

/// How one solver language is spelled. Names are passed as they are printed.
class Syntax {
 public:
  struct Parameter {
    std::string name;
    Type type;
  };

  Syntax() = default;
  Syntax(const Syntax&) = delete;
  Syntax& operator=(const Syntax&) = delete;
  virtual ~Syntax() = default;

  /// With the language's own words taken.
  virtual Names names() const = 0;
  virtual std::string quoted(const std::string& name) const = 0;
  /// Not negative.
  virtual std::string number(const mpq_class& value) const = 0;
  /// An integer constant, where a real is expected.
  virtual std::string as_real(const std::string& name) const = 0;
  virtual std::string_view not_equal() const = 0;

  /// What must come before these commands, when they are translated from the other language.
  virtual std::string preamble(const std::vector<Script::Command>& commands) const = 0;
  virtual std::string declaration(const std::string& name, Type type, bool integer) const = 0;
  virtual std::string definition(const std::string& name, const std::vector<Parameter>& parameters,
                                 Type result, const std::string& body) const = 0;
  virtual std::string assertion(const std::string& formula, const std::string& label) const = 0;
  /// Any other command, with its terms as `operands`. A push or a pop is of one level.
  virtual std::string command(const Script::Command& command,
                              const std::vector<std::string>& operands) const = 0;
};

const Syntax& smtlib_syntax();

}  // namespace surd::solver_output
