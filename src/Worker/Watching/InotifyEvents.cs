using System.Runtime.InteropServices;
using System.Text;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

/// <summary>
/// File events on Linux, from a flat list of folders; see the manual page inotify(7). FileSystemWatcher does
/// not serve here. Told to watch a tree, it keeps its own picture of the tree, which renames can bend into a
/// circle; it then overflows the stack, which ends the process. With one for each folder, Linux's limit of
/// 128 would soon be reached.
/// </summary>
internal sealed partial class InotifyEvents : IFileEvents
{
    // From sys/inotify.h and errno.h.
    private const int NonBlocking = 0x800;
    private const int CloseOnExec = 0x80000;
    private const int NoSpaceLeft = 28;

    /// <summary>
    /// An event is four 32-bit numbers (watch, mask, cookie, length), then a name of that length.
    /// </summary>
    private const int HeaderBytes = 16;
    private const int MaskOffset = 4;
    private const int LengthOffset = 12;

    /// <summary>Room for a thousand events or more. The rest wait in the system for the next read.</summary>
    private const int BufferBytes = 64 * 1024;

    private const Mask Wanted =
        Mask.Modify
        | Mask.MovedFrom
        | Mask.MovedTo
        | Mask.Create
        | Mask.Delete
        | Mask.MoveSelf
        | Mask.OnlyFolder;

    private readonly Dictionary<string, int> watchOf = [];
    private readonly Dictionary<int, string> folderOf = [];
    private readonly byte[] buffer = new byte[BufferBytes];
    private HashSet<string> changed = [];
    private int descriptor = -1;

    [Flags]
    private enum Mask : uint
    {
        Modify = 0x2,
        MovedFrom = 0x40,
        MovedTo = 0x80,
        Create = 0x100,
        Delete = 0x200,
        MoveSelf = 0x800,

        /// <summary>The watch has ended, as when its folder was deleted or its disk unmounted.</summary>
        Ignored = 0x8000,
        OnlyFolder = 0x1000000,
    }

    public void Follow(IReadOnlyList<string> folders)
    {
        OpenOnce();
        Drop(watchOf.Keys.Except(folders));
        foreach (string folder in folders.Where(folder => !watchOf.ContainsKey(folder)))
        {
            int watch = AddWatch(descriptor, folder, Wanted);
            if (watch < 0 && Marshal.GetLastPInvokeError() == NoSpaceLeft)
            {
                throw new IOException("fs.inotify.max_user_watches is too low for this workspace");
            }

            // A folder that has two names, through a link, has one watch and is known by the first.
            if (watch >= 0 && !folderOf.ContainsKey(watch))
            {
                folderOf[watch] = folder;
                watchOf[folder] = watch;

                // Something may have happened in it between the search and now.
                changed.Add(folder);
            }
        }
    }

    public IReadOnlyCollection<string> Take()
    {
        int length = descriptor < 0 ? 0 : (int)Read(descriptor, buffer, buffer.Length);
        int at = 0;
        while (at < length)
        {
            int watch = BitConverter.ToInt32(buffer, at);
            var mask = (Mask)BitConverter.ToUInt32(buffer, at + MaskOffset);
            int nameBytes = BitConverter.ToInt32(buffer, at + LengthOffset);
            string name = Encoding.UTF8.GetString(buffer, at + HeaderBytes, nameBytes).TrimEnd('\0');
            at += HeaderBytes + nameBytes;
            Note(watch, mask, name);
        }

        var taken = changed;
        changed = [];
        return taken;
    }

    public void Dispose()
    {
        if (descriptor >= 0)
        {
            _ = Close(descriptor);
            descriptor = -1;
        }
    }

    [LibraryImport("libc", EntryPoint = "inotify_init1", SetLastError = true)]
    private static partial int Init(int flags);

    [LibraryImport(
        "libc",
        EntryPoint = "inotify_add_watch",
        SetLastError = true,
        StringMarshalling = StringMarshalling.Utf8
    )]
    private static partial int AddWatch(int descriptor, string folder, Mask mask);

    [LibraryImport("libc", EntryPoint = "inotify_rm_watch")]
    private static partial int RemoveWatch(int descriptor, int watch);

    [LibraryImport("libc", EntryPoint = "read")]
    private static partial nint Read(int descriptor, [Out] byte[] buffer, nint count);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);

    private void OpenOnce()
    {
        if (descriptor >= 0)
        {
            return;
        }

        descriptor = Init(NonBlocking | CloseOnExec);
        if (descriptor < 0)
        {
            throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        }
    }

    private void Note(int watch, Mask mask, string name)
    {
        if (!folderOf.TryGetValue(watch, out string? folder))
        {
            return;
        }

        changed.Add(Path.Combine(folder, name));
        if (mask.HasFlag(Mask.MoveSelf) || mask.HasFlag(Mask.Ignored))
        {
            // A watch stays with a folder that moves, so it no longer stands for this path, nor do those
            // below it.
            Drop(watchOf.Keys.Where(path => path == folder || DiskPath.IsBelow(path, folder)));
        }
    }

    private void Drop(IEnumerable<string> folders)
    {
        foreach (string folder in folders.ToList())
        {
            watchOf.Remove(folder, out int watch);
            folderOf.Remove(watch);

            // This fails where the system has ended the watch already.
            _ = RemoveWatch(descriptor, watch);
        }
    }
}
