//! Stands in for each function of LLVM that inkwell calls, with one jump through a table.
//!
//! A function that is missing from the list shows up as an undefined symbol when basc is linked.

use std::arch::naked_asm;
use std::ffi::c_void;
use std::sync::atomic::{AtomicPtr, Ordering};

use libloading::Library;

#[cfg(target_arch = "x86_64")]
macro_rules! jump_through {
    ($slot:path) => {
        naked_asm!("jmp qword ptr [rip + {}]", sym $slot)
    };
}

#[cfg(all(target_arch = "aarch64", not(target_vendor = "apple")))]
macro_rules! jump_through {
    ($slot:path) => {
        naked_asm!("adrp x16, {0}", "ldr x16, [x16, :lo12:{0}]", "br x16", sym $slot)
    };
}

#[cfg(all(target_arch = "aarch64", target_vendor = "apple"))]
macro_rules! jump_through {
    ($slot:path) => {
        naked_asm!("adrp x16, {0}@PAGE", "ldr x16, [x16, {0}@PAGEOFF]", "br x16", sym $slot)
    };
}

#[cfg(target_arch = "riscv64")]
macro_rules! jump_through {
    ($slot:path) => {
        naked_asm!("ld t1, {}", "jr t1", sym $slot)
    };
}

macro_rules! stubs {
    ($($name:ident)*) => {
        $(
            #[allow(non_snake_case)]
            mod $name {
                use super::*;

                pub(super) static SLOT: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());

                #[unsafe(naked)]
                #[unsafe(no_mangle)]
                unsafe extern "C" fn $name() {
                    jump_through!(SLOT)
                }
            }
        )*

        static SLOTS: &[(&str, &AtomicPtr<c_void>)] = &[$((stringify!($name), &$name::SLOT)),*];
    };
}

/// Points every stub at `library`.
pub(super) fn bind(library: &Library) -> Result<(), String> {
    for (name, slot) in SLOTS {
        // SAFETY: only the address is taken here. llvm-sys declares the function's type.
        let address = unsafe { library.get::<*mut c_void>(name.as_bytes()) };
        slot.store(*address.map_err(|error| error.to_string())?, Ordering::Release);
    }
    Ok(())
}

stubs! {
    LLVMParseCommandLineOptions
    LLVMAddAttributeAtIndex LLVMAddCallSiteAttribute LLVMAddCase LLVMAddFunction LLVMAddGlobal
    LLVMAddGlobalInAddressSpace LLVMAppendBasicBlockInContext LLVMArrayType LLVMBuildAShr
    LLVMBuildAdd LLVMBuildAlloca LLVMBuildAnd LLVMBuildBitCast LLVMBuildBr LLVMBuildCall2
    LLVMBuildCondBr LLVMBuildFAdd LLVMBuildFCmp LLVMBuildFDiv LLVMBuildFMul LLVMBuildFNeg
    LLVMBuildFSub LLVMBuildICmp LLVMBuildInBoundsGEP2 LLVMBuildIntCast2 LLVMBuildLShr
    LLVMBuildLoad2 LLVMBuildMul LLVMBuildNeg LLVMBuildNot LLVMBuildOr LLVMBuildRet LLVMBuildRetVoid
    LLVMBuildSDiv LLVMBuildSIToFP LLVMBuildSRem LLVMBuildSelect LLVMBuildShl LLVMBuildStore
    LLVMBuildSub LLVMBuildSwitch LLVMBuildTrunc LLVMBuildUDiv LLVMBuildUIToFP LLVMBuildURem
    LLVMBuildXor LLVMBuildZExt LLVMConstAllOnes LLVMConstInt LLVMConstIntToPtr LLVMConstNull
    LLVMConstPointerNull LLVMConstStringInContext2 LLVMContextCreate LLVMContextDispose
    LLVMCopyStringRepOfTargetData LLVMCountParams LLVMCreateBuilderInContext
    LLVMCreateEnumAttribute LLVMCreateJITCompilerForModule LLVMCreateMessage
    LLVMCreatePassBuilderOptions LLVMCreateStringAttribute LLVMCreateTargetDataLayout
    LLVMCreateTargetMachineOptions LLVMCreateTargetMachineWithOptions LLVMDisposeBuilder
    LLVMDisposeExecutionEngine LLVMDisposeMemoryBuffer LLVMDisposeMessage LLVMDisposeModule
    LLVMDisposePassBuilderOptions LLVMDisposeTargetData LLVMDisposeTargetMachine
    LLVMDisposeTargetMachineOptions LLVMFloatTypeInContext LLVMFunctionType LLVMGetBufferSize
    LLVMGetBufferStart LLVMGetDataLayoutStr LLVMGetEnumAttributeKindForName LLVMGetErrorMessage
    LLVMGetFirstUse LLVMGetInlineAsm
    LLVMGetFunctionAddress LLVMGetInstructionOpcode LLVMGetIntTypeWidth
    LLVMGetIntrinsicDeclaration LLVMGetMDKindIDInContext LLVMGetNamedFunction LLVMGetParams
    LLVMGetReturnType LLVMGetTargetFromTriple LLVMGetTargetMachineTriple LLVMGetTypeKind
    LLVMGetValueKind LLVMGetValueName2 LLVMGlobalGetValueType LLVMInt16TypeInContext
    LLVMInt1TypeInContext LLVMInt32TypeInContext LLVMInt64TypeInContext LLVMInt8TypeInContext
    LLVMIntPtrTypeForASInContext LLVMIntPtrTypeInContext LLVMIntrinsicIsOverloaded
    LLVMIsABasicBlock LLVMIsAConstantArray LLVMIsAConstantDataArray LLVMIsAFunction
    LLVMIsAInstruction LLVMIsAMDNode LLVMIsAMDString LLVMIsConstant LLVMIsNull LLVMIsPoison
    LLVMIsUndef LLVMLookupIntrinsicID LLVMMDNodeInContext2 LLVMMDStringInContext2
    LLVMMetadataAsValue LLVMModuleCreateWithNameInContext LLVMPassBuilderOptionsSetLoopUnrolling
    LLVMPointerTypeInContext LLVMPositionBuilderAtEnd
    LLVMPrintModuleToString LLVMPrintTypeToString LLVMPrintValueToString LLVMRunPasses
    LLVMSetAlignment LLVMSetDataLayout LLVMSetGlobalConstant LLVMSetInitializer LLVMSetLinkage
    LLVMSetMetadata LLVMSetTarget LLVMSetValueName2 LLVMSetVisibility
    LLVMTargetMachineEmitToMemoryBuffer LLVMTargetMachineOptionsSetABI
    LLVMTargetMachineOptionsSetCPU LLVMTargetMachineOptionsSetCodeGenOptLevel
    LLVMTargetMachineOptionsSetCodeModel LLVMTargetMachineOptionsSetFeatures
    LLVMTargetMachineOptionsSetRelocMode LLVMTypeOf LLVMValueAsMetadata LLVMVerifyModule
    LLVMVoidTypeInContext
}
