export const HEAD = 'import numpy as np\na = np.zeros((3, 4), dtype="f4")\n';
export const FAULTY = `${HEAD}"😀"; a + np.ones(3)\n`;
/** Sound only while `sizes.N` is 3. */
export const IMPORTER = "import numpy as np\nfrom sizes import N\nnp.ones(N) + np.ones(3)\n";
/** Sound only before NumPy 2. */
export const OLD = "import numpy as np\nx = np.float_(1)\n";
