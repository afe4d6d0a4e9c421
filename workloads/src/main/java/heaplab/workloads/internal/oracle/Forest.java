package heaplab.workloads.internal.oracle;

import java.util.Arrays;

/**
 * Sleator and Tarjan's link-cut trees: a forest in which linking, cutting and finding a node's top each take amortised
 * logarithmic time, however deep the tree.
 *
 * <p>Each tree is split into paths, and each path is a splay tree ordered by depth. The root of a splay tree points up
 * to the node from which its path hangs.
 */
final class Forest {
    private static final int NONE = -1;

    private int[] up = new int[0];
    private int[] left = new int[0];
    private int[] right = new int[0];

    void grow(int nodes) {
        up = Arrays.copyOf(up, nodes);
        left = Arrays.copyOf(left, nodes);
        right = Arrays.copyOf(right, nodes);
    }

    /** Makes the node a tree of its own. Nothing may hang from it. */
    void plant(int node) {
        up[node] = NONE;
        left[node] = NONE;
        right[node] = NONE;
    }

    /** Hangs the top of one tree from a node of another. */
    void link(int top, int parent) {
        expose(parent);
        splay(top);
        up[top] = parent;
    }

    /** Detaches the node, with its subtree, from its parent. */
    void cut(int node) {
        splay(node);
        if (left[node] != NONE) {
            up[left[node]] = up[node];
            left[node] = NONE;
        }
        up[node] = NONE;
    }

    int top(int node) {
        expose(node);
        int top = node;
        while (left[top] != NONE) {
            top = left[top];
        }
        splay(top);
        return top;
    }

    /** Makes one splay tree of the path from the top to the node, with the node as its root. */
    private void expose(int node) {
        int below = NONE;
        for (int at = node; at != NONE; at = up[at]) {
            splay(at);
            right[at] = below;
            below = at;
        }
        splay(node);
    }

    private void splay(int node) {
        while (!isSplayRoot(node)) {
            int parent = up[node];
            if (!isSplayRoot(parent)) {
                boolean inLine = (left[up[parent]] == parent) == (left[parent] == node);
                rotateUp(inLine ? parent : node);
            }
            rotateUp(node);
        }
    }

    private boolean isSplayRoot(int node) {
        int parent = up[node];
        return parent == NONE || (left[parent] != node && right[parent] != node);
    }

    private void rotateUp(int node) {
        int parent = up[node];
        int grandparent = up[parent];
        if (!isSplayRoot(parent)) {
            (left[grandparent] == parent ? left : right)[grandparent] = node;
        }
        int[] near = left[parent] == node ? left : right;
        int[] far = left[parent] == node ? right : left;
        near[parent] = far[node];
        if (far[node] != NONE) {
            up[far[node]] = parent;
        }
        far[node] = parent;
        up[parent] = node;
        up[node] = grandparent;
    }
}
