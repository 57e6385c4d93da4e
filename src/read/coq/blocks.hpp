#pragma once

#include <deque>
#include <set>
#include <vector>

#include "read/coq/command.hpp"
#include "read/coq/session.hpp"

namespace surd::coq {

/// The file and the Sections and Modules that are open in it: where declarations go, and what is in sight.
class Blocks {
 public:
  /// How far a declaration is seen.
  enum class Reach {
    Section,  ///< To the end of the innermost block.
    Local,    ///< Beyond its Module or file, only with a qualifier.
    Global,
  };

  /// Modules are made in `store` and entered in the session's. The file's own is `whole`.
  Blocks(SourcePtr file, Module& whole, std::deque<Module>& store, Session& session);

  const Environment& visible() const { return visible_; }
  Home home() const;
  bool in_section() const { return blocks_.back().keyword == "Section"; }
  /// "Module m" for a functor, a sealed Module or a Module Type that is open; empty if there is none. What is
  /// defined in one has no body that others could use.
  std::string sealed() const;

  void declare(std::string_view name, const Entity& entity, Reach reach);
  /// What is `local` does not reach those who import the block.
  void declare_notation(const NotationText& notation, const Entity& meaning, bool local);
  void add_rule(const GrammarRule* rule, bool local);
  void set_scope(std::string_view scope, bool open, bool local);
  /// From here on, text that surd cannot parse or type may still be right.
  void be_lenient();
  void import(const Environment& environment, bool local);
  void include(const Module& module);
  /// Throws if the block has a definition of that name already.
  void claim(std::string_view name);

  /// Each takes its sentence, and returns the block's name.
  std::string_view begin_section(const Sentence& sentence);
  std::string_view begin_module(const Sentence& sentence);
  void end(const Sentence& sentence);
  /// Throws if a block is still open.
  void finish() const;

 private:
  struct Block {
    std::string_view keyword;
    std::string_view name;
    Module* module;
    Environment outside = {};  ///< What was in sight before it.
    std::size_t assumed = 0;   ///< How much the Sections around it assume.
    bool sealed = false;
    std::string_view on_end = {};  ///< "Import", "Export" or nothing.
    std::set<std::string_view> claimed = {};
  };

  /// Applies a change to what is in sight and to what the innermost block passes on.
  template <typename Change>
  void change(bool local, const Change& apply);
  std::string_view begin(const Token& keyword, const Token& name);
  void close();

  SourcePtr file_;
  std::deque<Module>& store_;
  Session& session_;
  std::vector<Block> blocks_;
  Environment visible_;
};

}  // namespace surd::coq
