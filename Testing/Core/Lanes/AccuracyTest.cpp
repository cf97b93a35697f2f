#include "Testing/Support/TrueSeparatrices.h"

#include <gtest/gtest.h>

#include <iostream>

namespace dlf::test
{
namespace
{

void expectWithin(const Soup& grid, double wedges, double trisectors)
{
  const Deviation deviation = deviationOn(grid);
  std::cout << "cells from the true lines: wedges " << deviation.wedges << ", trisectors "
            << deviation.trisectors << "\n";
  EXPECT_EQ(deviation.separatrices, 8);
  EXPECT_LE(deviation.wedges, wedges);
  EXPECT_LE(deviation.trisectors, trisectors);
}

TEST(Accuracy, Regular201)
{
  expectWithin(squareGrid(201), 3, 1.5);
}

TEST(Accuracy, Irregular201)
{
  for (int seed = 1; seed <= 5; ++seed)
  {
    expectWithin(irregularGrid(201, seed), 3, 1.5);
  }
}

TEST(Accuracy, Regular801)
{
  expectWithin(squareGrid(801), 1.5, 1.5);
}

TEST(Accuracy, Irregular801)
{
  expectWithin(irregularGrid(801, 1), 1.5, 1.5);
}

} // namespace
} // namespace dlf::test
