//! What the processor and the system offer for speed. None of it changes a result.

/// Starts to load `place` into the cache.
#[inline]
pub(super) fn prefetch<T>(place: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has this instruction, and it cannot fault.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(place).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = place;
}

/// Asks for huge pages behind a large `array`, which spares most page faults and TLB misses.
pub(super) fn prefer_huge_pages<T>(array: &Vec<T>) {
    const LARGE: usize = 8 << 20;
    let bytes = array.capacity() * size_of::<T>();
    if bytes >= LARGE {
        #[cfg(target_os = "linux")]
        // SAFETY: neither call reads or writes memory, and the advice leaves its contents alone.
        unsafe {
            // Whole pages, since a mapping that is advised in part cannot grow without a copy.
            let offset = array.as_ptr().addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let start = array.as_ptr().wrapping_byte_sub(offset).cast_mut().cast();
            libc::madvise(start, bytes + offset, libc::MADV_HUGEPAGE);
        }
    }
}

/// Runs `work` with AVX2 where there is that. Only what is inlined into it gains, which is why the
/// path to the kernels is marked `inline(always)`.
#[inline]
pub(super) fn with_wide_vectors(work: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn widely(work: impl FnOnce()) {
            work();
        }
        // SAFETY: the processor has AVX2.
        return unsafe { widely(work) };
    }
    work();
}
