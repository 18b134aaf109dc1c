#pragma once

#include <QFile>

#include <memory>
#include <stop_token>
#include <vector>

namespace canopy {

/// The cores that this thread may use, by the system's numbers.
std::vector<int> usableCores();
/// The processor, its cores and the system, without the machine's name.
std::string machineText();

/// Keeps other threads and processes out for as long as it lives. The system ends it if its process is
/// killed.
class FileLock {
public:
    /// It does not wait. Where the file system has no locks, every one is held.
    explicit FileLock(const QString& path);
    bool isHeld() const { return m_isHeld; }

private:
    std::unique_ptr<QFile> m_file;
    bool m_isHeld;
};

/// Confines this thread, and all that it starts, to cores that no other run of the experiment is using.
class CoreClaim {
public:
    /// It waits until so many are free. The locks are files whose paths begin with `prefix`. Throws
    /// `Interrupted`.
    CoreClaim(const QString& prefix, int count, const std::stop_token& stop);
    CoreClaim(const CoreClaim&) = delete;
    CoreClaim& operator=(const CoreClaim&) = delete;
    ~CoreClaim();

    int count() const { return static_cast<int>(m_locks.size()); }

private:
    bool tryToClaim(const QString& prefix, std::size_t count);

    std::vector<int> m_usable = usableCores();
    std::vector<FileLock> m_locks;
};

} // namespace canopy
