// The file calls that not every system has. Meson tests for each, and each has a plain fallback.
#pragma once

#include <string>

#include <dirent.h>

namespace ditfont::write::system {

/// Swaps two names at once. False, with errno set, if that fails; is_unsupported() tells why.
bool exchange_files(const std::string& a, const std::string& b);
bool is_unsupported(int error);
bool is_disk_full(int error);

/// Asks the disk to begin writing a file, and does not wait for it.
void start_writeback(int fd);

/// Takes an exclusive lock, without waiting. False, with errno set, if it cannot.
bool try_lock(int fd);

/// Opens a file to look at it. It follows no link, and leaves the time of access alone if it may.
int open_quietly(const std::string& path);

/// False if the directory itself says that the entry is no symbolic link.
bool may_be_link(const dirent& entry);

/// Gives the open file just the extended attributes of `model`, which on Linux include its ACL.
/// False, with errno set, if it cannot. Elsewhere this does nothing.
bool copy_extended_attributes(const std::string& model, int fd);

/// Makes a new file that is whole from the moment that it has a name. That is quicker than renaming
/// one into place. False, with nothing made, if it fails or the system cannot do it.
bool create_whole(const std::string& path, std::string_view bytes);

} // namespace ditfont::write::system
