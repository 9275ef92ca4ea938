//! Owned Z3 objects, and calls whose errors cannot go unnoticed.

use std::ffi::{CStr, CString};
use std::rc::Rc;
use std::sync::Once;

use z3_sys::*;

/// The result of work in Z3, or why it failed.
pub(crate) type Fallible<T> = Result<T, String>;

/// Calls a C function with the context as its first argument, and checks for an error.
///
/// Every other argument must be a live object of that context, or a buffer of the stated length.
/// An object that Z3 returns lives only until the next call, unless it is counted.
macro_rules! call {
    ($context:expr, $function:ident($($argument:expr),* $(,)?)) => {{
        let context: &$crate::context::Context = &$context;
        // SAFETY: the context is live and on its own thread; see above for the arguments.
        let result = unsafe { $function(context.raw(), $($argument),*) };
        context.status().map(|()| result)
    }};
}

/// Like [`call`], for a function that returns an object.
macro_rules! object {
    ($context:expr, $($call:tt)*) => {
        $crate::context::call!($context, $($call)*)
            .and_then(|object| object.ok_or_else(|| "Z3 returned nothing".to_owned()))
    };
}

/// Like [`call`], for a function that returns a term, a sort or a declaration.
macro_rules! ast {
    ($context:expr, $($call:tt)*) => {
        $crate::context::object!($context, $($call)*)
            .map(|raw| $crate::context::Ast::new(&$context, raw.cast()))
    };
}

pub(crate) use {ast, call, object};

/// A Z3 context. It lives as long as any of its objects.
#[derive(Clone)]
pub(crate) struct Context(Rc<Owner>);

struct Owner(Z3_context);

impl Context {
    pub(crate) fn new() -> Fallible<Context> {
        static SETTINGS: Once = Once::new();
        // SAFETY: the strings end in NUL, and each object is checked before it is used.
        unsafe {
            SETTINGS.call_once(|| {
                Z3_global_param_set(c"model.compact".as_ptr(), c"false".as_ptr());
                Z3_toggle_warning_messages(false);
            });
            let config = Z3_mk_config().ok_or("Z3 could not start")?;
            let raw = Z3_mk_context_rc(config);
            Z3_del_config(config);
            let raw = raw.ok_or("Z3 could not start")?;
            // The default handler ends the process.
            Z3_set_error_handler(raw, None);
            Ok(Context(Rc::new(Owner(raw))))
        }
    }

    pub(crate) fn raw(&self) -> Z3_context {
        self.0.0
    }

    /// The error of the last call, if it had one.
    pub(crate) fn status(&self) -> Fallible<()> {
        // SAFETY: the context is live.
        match unsafe { Z3_get_error_code(self.raw()) } {
            ErrorCode::Ok => Ok(()),
            // SAFETY: the context is live, and the message is copied at once.
            code => Err(format!("Z3: {}", unsafe { copy(Z3_get_error_msg(self.raw(), code)) })),
        }
    }

    /// The text that `get` returns.
    ///
    /// # Safety
    /// `get` must return null, or a string that ends in NUL.
    pub(crate) unsafe fn text(
        &self,
        get: impl FnOnce(Z3_context) -> Z3_string,
    ) -> Fallible<String> {
        // SAFETY: the caller's promise.
        let text = unsafe { copy(get(self.raw())) };
        self.status().map(|()| text)
    }

    /// Limits each later check, in Z3's units and in milliseconds. An effort of 0 is no limit.
    /// The limits go to the context, since setting a solver's parameters costs more than a check.
    pub(crate) fn set_limits(&self, effort: u32, timeout: u32) -> Fallible<()> {
        for (name, limit) in [(c"rlimit", effort), (c"timeout", timeout)] {
            let limit = c_string(&limit.to_string());
            call!(self, Z3_update_param_value(name.as_ptr(), limit.as_ptr()))?;
        }
        Ok(())
    }

    pub(crate) fn symbol(&self, name: &str) -> Fallible<Z3_symbol> {
        let name = c_string(name);
        object!(self, Z3_mk_string_symbol(name.as_ptr()))
    }
}

impl Drop for Owner {
    fn drop(&mut self) {
        // SAFETY: every object holds its context, so none is left.
        unsafe { Z3_del_context(self.0) }
    }
}

/// `text` for Z3, without any NUL.
pub(crate) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "")).unwrap_or_default()
}

/// # Safety
/// `text` must be null, or end in NUL.
unsafe fn copy(text: Z3_string) -> String {
    if text.is_null() {
        return String::new();
    }
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned()
}

/// A kind of object whose references Z3 counts.
pub(crate) trait Counted: Copy {
    const RETAIN: unsafe extern "C" fn(Z3_context, Self);
    const RELEASE: unsafe extern "C" fn(Z3_context, Self);
}

macro_rules! counted {
    ($($kind:ty: $retain:ident $release:ident,)*) => {$(
        impl Counted for $kind {
            const RETAIN: unsafe extern "C" fn(Z3_context, Self) = $retain;
            const RELEASE: unsafe extern "C" fn(Z3_context, Self) = $release;
        }
    )*};
}

counted! {
    Z3_ast: Z3_inc_ref Z3_dec_ref,
    Z3_ast_vector: Z3_ast_vector_inc_ref Z3_ast_vector_dec_ref,
    Z3_fixedpoint: Z3_fixedpoint_inc_ref Z3_fixedpoint_dec_ref,
    Z3_func_entry: Z3_func_entry_inc_ref Z3_func_entry_dec_ref,
    Z3_func_interp: Z3_func_interp_inc_ref Z3_func_interp_dec_ref,
    Z3_model: Z3_model_inc_ref Z3_model_dec_ref,
    Z3_params: Z3_params_inc_ref Z3_params_dec_ref,
    Z3_solver: Z3_solver_inc_ref Z3_solver_dec_ref,
    Z3_stats: Z3_stats_inc_ref Z3_stats_dec_ref,
    Z3_tactic: Z3_tactic_inc_ref Z3_tactic_dec_ref,
}

/// One reference to an object of Z3.
pub(crate) struct Owned<T: Counted> {
    pub(crate) context: Context,
    pub(crate) raw: T,
}

/// A term, a sort or a function declaration: Z3 counts all three alike.
pub(crate) type Ast = Owned<Z3_ast>;

impl<T: Counted> Owned<T> {
    /// Keeps `raw`, which `context` has just returned.
    pub(crate) fn new(context: &Context, raw: T) -> Owned<T> {
        // SAFETY: `raw` is a live object of the context.
        unsafe { T::RETAIN(context.raw(), raw) };
        Owned { context: context.clone(), raw }
    }
}

impl<T: Counted> Clone for Owned<T> {
    fn clone(&self) -> Self {
        Owned::new(&self.context, self.raw)
    }
}

impl<T: Counted> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: this gives up the reference that `new` took.
        unsafe { T::RELEASE(self.context.raw(), self.raw) }
    }
}

impl Ast {
    /// The argument at `index` of an application.
    pub(crate) fn argument(&self, index: u32) -> Fallible<Ast> {
        ast!(self.context, Z3_get_app_arg(self.raw.cast(), index))
    }

    /// Applies this declaration.
    pub(crate) fn apply(&self, arguments: &[Ast]) -> Fallible<Ast> {
        let raw = pointers(arguments);
        ast!(self.context, Z3_mk_app(self.raw.cast(), raw.len() as u32, raw.as_ptr()))
    }
}

impl Owned<Z3_ast_vector> {
    pub(crate) fn elements(&self) -> Fallible<Vec<Ast>> {
        (0..call!(self.context, Z3_ast_vector_size(self.raw))?)
            .map(|index| ast!(self.context, Z3_ast_vector_get(self.raw, index)))
            .collect()
    }
}

/// The array that a C function takes for `asts`.
pub(crate) fn pointers<T>(asts: &[Ast]) -> Vec<std::ptr::NonNull<T>> {
    asts.iter().map(|ast| ast.raw.cast()).collect()
}
