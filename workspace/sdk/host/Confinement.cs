// Limits that the process puts on itself for good, before it loads a stranger's code. The sandbox's wrapper hides the machine; these see
// to it that the code stays one process, all of whose memory the service can count.

using System.Runtime.InteropServices;

static class Confinement
{
    const int DataLimit = 2, CoreLimit = 4, ThreadLimit = 6, FileLimit = 7;
    const ulong OpenFiles = 1024, StackMegabytes = 8;

    /// <summary>The numbers of system calls on x64 and on Arm64.</summary>
    static ReadOnlySpan<int> Forbidden =>
    [
        // Other processes: fork, vfork, execve, execveat, ptrace, process_vm_writev.
        57, -1, 58, -1, 59, 221, 322, 281, 101, 117, 311, 271,
        // The network, and its buffers: socket, socketpair.
        41, 198, 53, 199,
        // Memory that belongs to no process: memfd_create, memfd_secret, shmget, semget, msgget, mq_open.
        319, 279, 447, 447, 29, 194, 64, 190, 68, 186, 240, 180,
        // Namespaces and keys: unshare, setns, mount, add_key, request_key, keyctl.
        272, 97, 308, 268, 165, 40, 248, 217, 249, 218, 250, 219,
        // Large parts of the kernel: io_uring_setup, bpf, perf_event_open, userfaultfd. Without clone3, threads come from clone.
        425, 425, 321, 280, 298, 241, 323, 282, 435, 435,
    ];

    static readonly bool IsArm = RuntimeInformation.ProcessArchitecture == Architecture.Arm64;

    public static void Enter(ulong threads, ulong megabytes)
    {
        Limit(ThreadLimit, threads);
        Limit(FileLimit, OpenFiles);
        Limit(CoreLimit, 0);
        // The service watches what is resident. This only bounds what can be taken between two of its looks.
        Limit(DataLimit, (2 * megabytes + StackMegabytes * threads) << 20);
        Install(Filter());
    }

    /// <summary>A seccomp program, in classic BPF.</summary>
    static ulong[] Filter()
    {
        const uint Number = 0, Machine = 4, FirstArgument = 16, FourthArgument = 40;
        const uint CloneThread = 0x10000, MapShared = 1, MapAnonymous = 0x20, SetParentDeathSignal = 1, OtherAbi = 0x40000000;
        ulong allow = Return(0x7fff0000), refuse = Return(0x50000 | 38); // ENOSYS
        var program = new List<ulong> { Load(Machine), IfEqual(IsArm ? 0xC00000B7 : 0xC000003E, 1, 0), refuse, Load(Number), IfAnyBit(OtherAbi, 0, 1), refuse };
        for (var index = IsArm ? 1 : 0; index < Forbidden.Length; index += 2) program.AddRange([IfEqual((uint)Forbidden[index], 0, 1), refuse]);
        uint clone = IsArm ? 220u : 56, mmap = IsArm ? 222u : 9, prctl = IsArm ? 167u : 157;
        program.AddRange([IfEqual(clone, 0, 4), Load(FirstArgument), IfAnyBit(CloneThread, 0, 1), allow, refuse]);
        program.AddRange([IfEqual(mmap, 0, 5), Load(FourthArgument), IfAnyBit(MapShared, 0, 2), IfAnyBit(MapAnonymous, 0, 1), refuse, allow]);
        program.AddRange([IfEqual(prctl, 0, 3), Load(FirstArgument), IfEqual(SetParentDeathSignal, 0, 1), refuse, allow]);
        return program.ToArray();
    }

    static ulong Load(uint offset) => Instruction(0x20, offset);

    static ulong Return(uint verdict) => Instruction(0x06, verdict);

    static ulong IfEqual(uint value, byte skipIfSo, byte skipIfNot) => Instruction(0x15, value, skipIfSo, skipIfNot);

    static ulong IfAnyBit(uint bits, byte skipIfSo, byte skipIfNot) => Instruction(0x45, bits, skipIfSo, skipIfNot);

    static ulong Instruction(ushort code, uint operand, byte skipIfSo = 0, byte skipIfNot = 0) =>
        code | (ulong)skipIfSo << 16 | (ulong)skipIfNot << 24 | (ulong)operand << 32;

    static unsafe void Install(ulong[] filter)
    {
        const long NoNewPrivileges = 38, SetFilter = 1, AllThreads = 1;
        Call("prctl", IsArm ? 167 : 157, NoNewPrivileges, 1, 0);
        fixed (ulong* instructions = filter)
        {
            var program = stackalloc long[] { filter.Length, (long)instructions };
            Call("seccomp", IsArm ? 277 : 317, SetFilter, AllThreads, (long)program);
        }
    }

    /// <summary>It never raises one that the wrapper has set.</summary>
    static unsafe void Limit(int resource, ulong most)
    {
        var softAndHard = stackalloc ulong[2];
        Call("getrlimit", IsArm ? 163 : 97, resource, (long)softAndHard, 0);
        softAndHard[0] = softAndHard[1] = Math.Min(most, softAndHard[1]);
        Call("setrlimit", IsArm ? 164 : 160, resource, (long)softAndHard, 0);
    }

    static void Call(string name, long number, long first, long second, long third)
    {
        if (syscall(number, first, second, third, 0, 0) != 0) throw new InvalidOperationException($"{name} failed with error {Marshal.GetLastPInvokeError()}.");
    }

    [DllImport("libc", SetLastError = true)]
    static extern long syscall(long number, long first, long second, long third, long fourth, long fifth);
}
