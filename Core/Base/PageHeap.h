#pragma once

// Internal to Core; see docs/architecture.md.
//
// A fault on a small page costs more than most passes spend on its contents: thirty times a huge
// page's, per byte, on some virtual machines. malloc leaves both ends of every block on small
// pages. So mesh-sized blocks are packed into *arenas* of huge pages, which go back to the system
// as soon as nothing on them is in use.

#include <cstddef>

namespace dlf::pageHeap
{

/// False on a system without huge pages, and if the environment has DLF_PAGE_ALLOCATOR=0. The other
/// functions then do nothing, and return null or false; only `clear` still works.
bool isOn();

/// Throws std::bad_alloc.
void* allocate(std::size_t bytes);

/// False for a block that came from elsewhere.
bool release(void* block) noexcept;

/// See MemoryHold.
void changeHolds(int change) noexcept;

/// What is free, but kept for a MemoryHold.
std::size_t heldBytes();

/// Sets a block of allocateBlock's to zero. Its whole pages take no memory until they are written
/// to.
void clear(void* block, std::size_t bytes);

/// See preferHugePages.
void advise(void* block, std::size_t bytes);

} // namespace dlf::pageHeap
