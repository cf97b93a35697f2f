#pragma once

// The pipeline's ports as the tables of a result. docs/c.md lists what the filters lack.

#include "CInterface/linefields.h"
#include "Core/Pipeline/Outputs.h"

#include <deque>

struct lf_result
{
  struct Entry
  {
    /// A literal.
    const char* table;
    int place;
    std::string name;
    lf_array values;
    std::shared_ptr<const void> owner;
  };
  std::vector<Entry> entries;
};

namespace dlf::c
{

class Table : public Port
{
public:
  Table(lf_result& result, const char* name)
    : result_(result)
    , name_(name)
  {
  }

  void set(Geometry part, OutputValues values) override;
  void add(ArrayPlace place, const std::string& name, OutputValues values, ArrayRole role) override;
  void addTexts(ArrayPlace place, const std::string& name, Id size,
    const std::function<const char*(Id)>& text) override;
  void carry(const Origins& points) override;

private:
  lf_result& result_;
  const char* name_;
};

class Tables : public Outputs
{
public:
  Port& port(int /*number*/, const char* name, bool /*isWanted*/) override
  {
    return ports_.emplace_back(result, name);
  }

  /// A table that is no port.
  PortArrays structure(const char* name) { return {port(0, name, true), ArrayPlace::Structure}; }

  lf_result result;

private:
  std::deque<Table> ports_;
};

} // namespace dlf::c
