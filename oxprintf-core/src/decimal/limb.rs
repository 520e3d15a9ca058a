//! The big integer's limbs. A `Limb` holds a `GROUP` of decimal digits, and a `Product` two limbs.

cfg_select! {
    // So small that they need no 64-bit division. On a microcontroller that is a large helper routine.
    feature = "small" => {
        pub type Limb = u16;
        pub type Product = u32;
        pub const GROUP: usize = 4;

        #[inline]
        pub fn split_group(product: Product) -> (Product, Limb) {
            let (above, group) = const { crate::divisor::Divisor::new(GROUP_BASE) }.divide(product);
            (above, group as Limb)
        }
    }
    _ => {
        pub type Limb = u32;
        pub type Product = u64;
        pub const GROUP: usize = 9;

        /// What lies above the last group of `product`, and that group.
        #[inline]
        pub fn split_group(product: Product) -> (Product, Limb) {
            (product / GROUP_BASE, (product % GROUP_BASE) as Limb)
        }
    }
}

pub const GROUP_BASE: Product = Product::pow(10, GROUP as u32);
