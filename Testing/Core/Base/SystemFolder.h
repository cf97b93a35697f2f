#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

namespace dlf::test
{

/// The system's files, in a folder of the test's own.
class SystemFolder : public testing::Test
{
protected:
  void TearDown() override { std::filesystem::remove_all(root_); }

  void write(const std::string& name, const std::string& text) const
  {
    std::filesystem::create_directories((root_ / name).parent_path());
    std::ofstream(root_ / name) << text << "\n";
  }
  std::string root() const { return root_.string(); }

private:
  std::filesystem::path root_ = std::filesystem::path(testing::TempDir()) /
    (std::string("dlf") + testing::UnitTest::GetInstance()->current_test_info()->name());
};

} // namespace dlf::test
